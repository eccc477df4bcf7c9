//! Calls of the user's functions, and the steps of `&p` and `deref!(p)`. The code that is run
//! repeats these as they stand in the code that is only typed.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::{Expr, Pat, Type};

use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::emit::names::spanning;
use crate::host::compiler::is_editor;
use crate::syntax::pattern::{Form, Peel};
use crate::syntax::scrutinee::bare;
use crate::syntax::tokens::{Extent, compile_error, generated_at, located, spanned_like};

/// Calls the function of the view at `node` on `field`, a `&`. After an error in the typing its
/// memo has no type, and a `&` spreads that to a tuple, so that rustc keeps quiet here.
pub fn view(cx: Context<'_>, node: PatternId, field: &Ident) -> TokenStream {
    let memo = cx.names.local("memo", cx.lowered[cx.patterns[node].parts()[0]].position);
    let field = past_peels(cx, node, field.to_token_stream());
    call(cx, node, quote!((&(#field, &#memo)).0), |function, is_shared| {
        let Extent { first, last } = Extent::of(&function_at(cx, node));
        let shared = quote!((&(&(#function), &#memo)).0);
        if is_shared { spanning(first, &shared, last) } else { function }
    })
}

/// The same for the typing, which reports a function of the wrong shape.
pub fn checked_view(cx: Context<'_>, node: PatternId, field: &Ident) -> TokenStream {
    let field = past_peels(cx, node, field.to_token_stream());
    if is_editor() {
        return function(cx, node, field);
    }
    let (runtime, extent) = (cx.names.runtime, Extent::of(&function_at(cx, node)));
    let [name, views] = ["function", "views"].map(|it| cx.names.word(it));
    // rustc proves the function's bounds wherever its type goes, and reports them once for a span.
    let invoke = |path, arguments| {
        let path = spanned_like(path, extent);
        spanned_like(quote!(#path(#arguments)), extent)
    };
    call(cx, node, field, |function, is_shared| {
        // rustc counts the arguments of a variable again where it is called in place.
        let counted = if is_shared { quote!(()) } else { quote!(false) };
        let probed = at_function(cx, node, quote!(#name));
        let probe = invoke(quote!(#views::signature), quote!(#probed, #counted));
        let check = invoke(quote!(#views::View::check), invoke(quote!(#probe.fault), quote!()));
        let checked = quote!({ use #runtime::views as #views; (&(#name, #check.0)).0 });
        spanning(extent.first, &quote!(match &(#function) { #name => #checked }), extent.last)
    })
}

/// Calls the function of the `take!` at `node`.
pub fn function(cx: Context<'_>, node: PatternId, argument: TokenStream) -> TokenStream {
    call(cx, node, argument, |function, _| function)
}

/// `callee` wraps a function, and is told whether a `&` to that will do.
fn call(
    cx: Context<'_>,
    node: PatternId,
    argument: TokenStream,
    callee: impl Fn(TokenStream, bool) -> TokenStream,
) -> TokenStream {
    let Some(function) = function_at(cx, node) else { return argument };
    let (runtime, span) = (cx.names.runtime, generated_at(Extent::of(function).first));
    let argument = at_function(cx, node, argument);
    let called = |function: TokenStream, is_shared: bool| {
        let callee = callee(function, is_shared);
        quote_spanned!(span=> (#callee)(#argument))
    };
    let Expr::Closure(closure) = bare(function) else {
        return called(function.to_token_stream(), cx.patterns.shared_views.contains(&node));
    };
    let argument = match Vec::from_iter(&closure.inputs)[..] {
        [Pat::Type(typed)] => match &*typed.ty {
            Type::Reference(ty) if ty.mutability.is_none() => {
                let name = cx.names.word("argument");
                quote!({ let #name: #ty = #argument; #name })
            }
            ty => called(located(quote!(#runtime::identity::<#ty>), span), true),
        },
        [_] => argument.clone(),
        _ => {
            let message = "this closure must take one parameter, the field; \
                           any other value can be a variable that it captures";
            return compile_error(&Extent::of(closure).error(message));
        }
    };
    located(quote!(#runtime::apply(#argument, #closure)), span)
}

fn function_at(cx: Context<'_>, node: PatternId) -> Option<&Expr> {
    match &cx.patterns[node].form {
        Form::View(function, _) | Form::Take(function, _) => Some(function),
        _ => None,
    }
}

/// rustc shows a mismatch in `value` at the function, and never at the attribute.
fn at_function(cx: Context<'_>, node: PatternId, value: TokenStream) -> TokenStream {
    let Extent { first, last } = Extent::of(&function_at(cx, node));
    let (tuple, field) = (quote_spanned!(first=> (#value,)), quote_spanned!(last=> .0));
    quote!(#tuple #field)
}

/// A `&` to what `node` is matched against, given one to the field at its position.
pub fn past_peels(cx: Context<'_>, node: PatternId, field: TokenStream) -> TokenStream {
    let runtime = cx.names.runtime;
    cx.patterns[node].peels.iter().fold(field, |field, peel| match *peel {
        Peel::Shared(span) | Peel::Unique(span) => pointee(&field, span),
        Peel::Pointer(span) => {
            let past = past_references(cx, &quote!(#runtime::Move), &field);
            pointee(&quote!(#past.1), span)
        }
    })
}

/// Gives the binding mode and the field, past up to two references.
pub fn past_references(cx: Context<'_>, mode: &TokenStream, field: &TokenStream) -> TokenStream {
    let runtime = cx.names.runtime;
    quote!(#runtime::Peeled(#mode, #field).past_reference().past_reference())
}

pub fn pointee(field: &TokenStream, span: proc_macro2::Span) -> TokenStream {
    quote_spanned!(generated_at(span)=> (&**(#field)))
}

/// Has rustc check the `&` of a pattern as it always does.
pub fn peel_reference(peel: Peel, field: &Ident, referent: &Ident) -> TokenStream {
    let (Peel::Shared(span) | Peel::Unique(span) | Peel::Pointer(span)) = peel;
    let unique = matches!(peel, Peel::Unique(_)).then(|| quote!(mut));
    located(quote!(let &#unique ref #referent = *#field;), span)
}
