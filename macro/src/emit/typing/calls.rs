//! Calls of the user's functions, and the steps of `&p` and `deref!(p)`. The code that is run
//! repeats these as they stand in the code that is only typed.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::{Expr, Pat};

use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::{Form, Peel};
use crate::syntax::scrutinee::bare;
use crate::syntax::tokens::{Extent, generated_at, has_word, located};

/// Calls the function of the view at `node` on `field`, a `&`.
pub fn view(cx: Context<'_>, node: PatternId, field: &Ident) -> TokenStream {
    function(cx, node, past_peels(cx, node, field.to_token_stream()))
}

/// Calls the function of the view or the `take!` at `node`.
pub fn function(cx: Context<'_>, node: PatternId, argument: TokenStream) -> TokenStream {
    let (Form::View(function, _) | Form::Take(function, _)) = &cx.patterns[node].form else {
        return argument;
    };
    let (runtime, span) = (cx.names.runtime, generated_at(Extent::of(function).first));
    // rustc shows a mismatch at the function, and never at the attribute.
    let Extent { first, last } = Extent::of(function);
    let (tuple, field) = (quote_spanned!(first=> (#argument,)), quote_spanned!(last=> .0));
    let argument = quote!(#tuple #field);
    let Expr::Closure(closure) = bare(function) else {
        return quote_spanned!(span=> (#function)(#argument));
    };
    let is_whole_type = |input: &Pat| match input {
        Pat::Type(typed) => {
            matches!(&*typed.ty, syn::Type::Reference(it) if it.mutability.is_none())
                && !has_word(typed.ty.to_token_stream(), &["_"])
        }
        _ => false,
    };
    let call = if closure.inputs.first().is_some_and(is_whole_type) {
        quote!(#runtime::typed(#closure)(#argument))
    } else {
        quote!(#runtime::apply(#argument, #closure))
    };
    located(call, span)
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
