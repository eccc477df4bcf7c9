//! Fetches named patterns inside each function's body. rustc drops the input of a macro that it
//! cannot find, and the signature has to outlast a misspelt set, or every caller is an error too.
//!
//! ```text
//! fn f(e: Expr) -> u8 { arith! { [resume] job { fn f(e: Expr) -> u8 { … } } } }
//! ```

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens as _, quote};
use syn::parse::Parser as _;
use syn::{AttrStyle, Attribute, FnArg, ImplItem, ImplItemFn, Item, Pat, Path, Stmt};

use super::job::Job;
use super::limits;
use super::parse::{self, Code};
use crate::host::compiler::is_editor;
use crate::syntax::options::Arguments;
use crate::syntax::tokens::{grouped, has_word, is_capitalised, name_of};

/// `None` if the item has to be fetched for as a whole.
pub fn fetch(job: &Job, sets: &[&Path]) -> Option<TokenStream> {
    if !job.is_attribute() || is_editor() || limits::survey(job.code.clone(), 0).ok()? {
        return None;
    }
    // A body may declare an item of the same name.
    let mut roots = sets.iter().map(|it| name_of(&it.segments[0].ident));
    let is_keyword = |it: &str| ["crate", "self", "super"].contains(&it);
    if roots.any(|it| !is_keyword(&it) && has_word(job.code.clone(), &[&it])) {
        return None;
    }
    let defer = |function: &mut ImplItemFn, code: TokenStream| {
        let (name, body) = (Ident::new("body", Span::call_site()), &mut function.block.stmts);
        *body = vec![Stmt::Item(Item::Verbatim(Job { name, code, ..job.clone() }.fetch(sets[0])))];
        function.attrs.retain(|it| Arguments::of(it).is_none());
        function.attrs.iter().all(is_inert) && function.sig.inputs.iter().all(is_plain)
    };
    if let Ok(mut function) = syn::parse2(job.code.clone()) {
        return defer(&mut function, job.code.clone()).then(|| function.into_token_stream());
    }
    let mut header = Vec::from_iter(job.code.clone());
    let TokenTree::Group(braces) = header.pop()? else { return None };
    let (Item::Impl(syn::ItemImpl { attrs, .. }) | Item::Trait(syn::ItemTrait { attrs, .. })) =
        syn::parse2(quote!(#(#header)* {})).ok()?
    else {
        return None;
    };
    let mut members: Vec<ImplItem> = parse::all.parse2(braces.stream()).ok()?;
    let are_deferred = members.iter_mut().all(|member| match member {
        ImplItem::Fn(function) => {
            let alone = quote!(#(#header)* { #function });
            defer(function, alone)
        }
        _ => true,
    });
    header.push(grouped(Delimiter::Brace, quote!(#(#members)*), braces.span()));
    (are_deferred && attrs.iter().all(is_inert)).then(|| header.into_iter().collect())
}

/// The statements of the one function in `code`.
pub fn statements(code: &Code) -> TokenStream {
    let inside = |tokens: TokenStream| match tokens.into_iter().last() {
        Some(TokenTree::Group(braces)) => braces.stream(),
        _ => TokenStream::new(),
    };
    match code {
        Code::Item(item) if !matches!(**item, Item::Fn(_)) => inside(inside(quote!(#code))),
        _ => inside(quote!(#code)),
    }
}

/// Any other attribute may be a macro that reads the body.
fn is_inert(attribute: &Attribute) -> bool {
    const INERT: &str = "allow cfg cold deny doc expect inline must_use test track_caller warn";
    matches!(attribute.style, AttrStyle::Outer)
        && INERT.split(' ').any(|name| attribute.path().is_ident(name))
}

/// Any other may hold a named pattern, which changes the signature.
fn is_plain(parameter: &FnArg) -> bool {
    let FnArg::Typed(typed) = parameter else { return true };
    match &*typed.pat {
        Pat::Ident(it) => it.subpat.is_none() && !is_capitalised(&name_of(&it.ident)),
        other => matches!(other, Pat::Wild(_)),
    }
}
