//! What the attribute and the expression macros do before and after rewriting.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parse as _;
use syn::visit_mut::VisitMut as _;
use syn::{Error, Expr, Item, TraitItemFn};

use crate::emit::report;
use crate::rewrite::Rewriter;
use crate::syntax::cfg::Assumption;
use crate::syntax::options::Options;
use crate::syntax::tokens::{has_word, prepare};
use crate::syntax::{as_binding, editor, manifest, slice_ranges};

/// What the attribute can stand on. A function in an `impl` reads as an item too.
#[derive(Clone)]
enum Annotated {
    Item(Box<Item>),
    Method(Box<TraitItemFn>),
}

impl Annotated {
    fn visit(&mut self, visitor: &mut impl syn::visit_mut::VisitMut) {
        match self {
            Self::Item(item) => visitor.visit_item_mut(item),
            Self::Method(method) => visitor.visit_trait_item_fn_mut(method),
        }
    }
}

impl ToTokens for Annotated {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Item(item) => item.to_tokens(tokens),
            Self::Method(method) => method.to_tokens(tokens),
        }
    }
}

pub fn attribute(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    let with_error =
        |error: &Error| TokenStream::from_iter([report::unqualified(error), tokens.clone()]);
    let prepared = match prepare(tokens.clone()) {
        Ok(prepared) => prepared,
        Err(error) => return with_error(&error),
    };
    let mut item = match slice_ranges::parse(Item::parse, prepared.clone()) {
        Ok(Item::Verbatim(_)) | Err(_) => {
            match slice_ranges::parse(TraitItemFn::parse, prepared.clone()) {
                Ok(method) => Annotated::Method(Box::new(method)),
                // rustc has parsed this, so it is half typed in an IDE, or newer than syn.
                Err(_) => return tokens,
            }
        }
        Ok(item @ (Item::Fn(_) | Item::Impl(_) | Item::Trait(_) | Item::Mod(_))) => {
            Annotated::Item(Box::new(item))
        }
        Ok(_) => {
            let message = "`#[deepmatch]` goes on a `fn`, an `impl`, a `trait` or an inline `mod`";
            return with_error(&Error::new(Span::call_site(), message));
        }
    };
    let name = Ident::new(&manifest::dependency_name(), Span::mixed_site());
    let root = quote::quote_spanned!(Span::mixed_site()=> ::#name);
    if has_word(prepared, &["cfg"]) {
        if let Some((condition, [yes, no])) = both_ways(&item, Annotated::visit) {
            let again = quote!(#[#root::deepmatch(#arguments)]);
            return quote!(#[cfg(#condition)] #again #yes #[cfg(not(#condition))] #again #no);
        }
    }
    let mut options = Options::default();
    let fault = options.set(arguments).err();
    let mut rewriter = Rewriter::new(&root, options, fault);
    item.visit(&mut rewriter);
    let errors = rewriter.finish().into_iter().map(|error| report::unqualified(&error));
    quote!(#(#errors)* #item)
}

/// Handles `$crate; expression` for the macro called `name`.
pub fn expression(
    input: TokenStream,
    name: &str,
    expand: fn(&TokenStream, Expr) -> TokenStream,
) -> TokenStream {
    let mut input = input.into_iter();
    let is_path =
        |token: &TokenTree| !matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';');
    let root: TokenStream = input.by_ref().take_while(is_path).collect();
    let tokens: TokenStream = input.collect();
    if tokens.is_empty() {
        let message = format!("expected `{name}!(match … {{ … }})`");
        return report::unqualified(&Error::new(Span::call_site(), message));
    }
    let tokens = if editor::is_editor() { editor::complete_names(tokens) } else { tokens };
    let tokens = match prepare(tokens) {
        Ok(tokens) => as_binding::rewrite(tokens),
        Err(error) => return report::unqualified(&error),
    };
    // rustc words a syntax error best, and an IDE can still complete in half-typed code.
    let Ok(expr) = slice_ranges::parse(Expr::parse, tokens.clone()) else { return tokens };
    if let Some((condition, [yes, no])) = both_ways(&expr, |expr, it| it.visit_expr_mut(expr)) {
        let name = Ident::new(name, Span::mixed_site());
        let again = quote!(#root::#name!);
        return quote!({
            #[cfg(#condition)] { #again(#yes) }
            #[cfg(not(#condition))] { #again(#no) }
        });
    }
    expand(&root, expr)
}

pub fn rewritten(root: &TokenStream, mut expr: Expr) -> TokenStream {
    let mut rewriter = Rewriter::new(root, Options::default(), None);
    rewriter.visit_expr_mut(&mut expr);
    let errors = report::raise(rewriter.finish());
    if errors.is_empty() { expr.into_token_stream() } else { quote!({ #errors #expr }) }
}

/// The first `cfg` condition on an arm or field, and the code where it holds and where it does not.
fn both_ways<T: Clone>(
    code: &T,
    visit: impl Fn(&mut T, &mut Assumption),
) -> Option<(TokenStream, [T; 2])> {
    let assuming = |holds: bool| {
        let (mut code, mut assumption) = (code.clone(), Assumption::that_first_condition(holds));
        visit(&mut code, &mut assumption);
        Some((assumption.condition?, code))
    };
    let ((condition, yes), (_, no)) = (assuming(true)?, assuming(false)?);
    Some((condition, [yes, no]))
}
