//! Parses the code that a macro is given.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, Item, TraitItemFn};

use super::job::Job;
use super::{limits, skim};
use crate::host::compiler::is_editor;
use crate::rewrite::std_macros::Matches;
use crate::rewrite::{as_binding, half_typed, repair};
use crate::syntax::fragments::{self, Fragments};
use crate::syntax::slice_ranges;
use crate::syntax::tokens::compile_error;

pub enum Code {
    /// A function in an `impl` reads as an item too.
    Item(Box<Item>),
    /// An item with some members left as tokens.
    Skimmed(Box<Item>),
    Method(Box<TraitItemFn>),
    Expression(Box<Expr>),
}

impl Code {
    /// Also says whether the code has fragments. The error is what to expand to instead.
    pub fn parse(job: &Job, errors: &mut Vec<Error>) -> Result<(Self, bool), TokenStream> {
        let mut tokens = job.code.clone();
        if job.is_attribute() && job.sets.is_empty() && errors.is_empty() {
            if skim::is_idle_function(&tokens) {
                return Err(tokens);
            }
            if let Some(item) = skim::container(&tokens) {
                return Ok((Self::Skimmed(Box::new(item)), false));
            }
        }
        let mut surveyed = limits::survey(tokens.clone(), 0);
        if surveyed.is_err() && job.is_attribute() {
            tokens = limits::refused(tokens, 0);
            surveyed = limits::survey(tokens.clone(), 0);
            if surveyed.is_ok() {
                let (root, arguments) = (&job.root, &job.arguments);
                return Err(quote!(#[#root::deepmatch(#arguments)] #tokens));
            }
        }
        let has_fragments = surveyed.map_err(|error| compile_error(&error))?;
        if has_fragments {
            tokens = fragments::prepare(tokens);
        }
        let mut code = if job.is_item() {
            Self::item(job, tokens)
        } else {
            Self::expression(job, tokens, errors)
        }?;
        if has_fragments {
            code.visit(&mut Fragments);
        }
        Ok((code, has_fragments))
    }

    fn item(job: &Job, tokens: TokenStream) -> Result<Self, TokenStream> {
        let parse = |tokens: TokenStream| match slice_ranges::parse(Item::parse, tokens.clone()) {
            Ok(Item::Verbatim(_)) | Err(_) => {
                slice_ranges::parse(TraitItemFn::parse, tokens).map(Box::new).map(Self::Method)
            }
            Ok(item) => Ok(Self::Item(Box::new(item))),
        };
        let with_error =
            |error: &Error| TokenStream::from_iter([compile_error(error), job.code.clone()]);
        // rustc has parsed this and reported any slip, so the repairs need no error of ours.
        match parse(tokens.clone()).or_else(|_| parse(mended(tokens, &mut Vec::new()))) {
            Ok(Self::Item(item))
                if !matches!(
                    *item,
                    Item::Fn(_) | Item::Impl(_) | Item::Trait(_) | Item::Mod(_)
                ) =>
            {
                let message =
                    "`#[deepmatch]` goes on a `fn`, an `impl`, a `trait` or an inline `mod`";
                Err(with_error(&Error::new(Span::call_site(), message)))
            }
            Ok(code) => Ok(code),
            // It is half typed in an editor, or newer than syn.
            Err(_) if job.sets.is_empty() || is_editor() => Err(job.code.clone()),
            // rustc would take a named pattern for a variable.
            Err(_) => {
                Err(with_error(&Error::new(Span::call_site(), "deepmatch cannot parse this item")))
            }
        }
    }

    fn expression(
        job: &Job,
        tokens: TokenStream,
        errors: &mut Vec<Error>,
    ) -> Result<Self, TokenStream> {
        let name = &job.name;
        let usage = |span: Span, form: &str| {
            compile_error(&Error::new(span, format!("expected `{name}!({form})`")))
        };
        let tokens = if is_editor() { half_typed::complete_names(tokens) } else { tokens };
        if name == "assert_matches" {
            let assertion = slice_ranges::parse(Matches::parse, tokens);
            let assertion = assertion.map_err(|error| usage(error.span(), "value, pattern"))?;
            return Ok(Self::Expression(Box::new(assertion.asserted(&job.root, &job.code))));
        }
        if tokens.is_empty() {
            return Err(usage(Span::call_site(), "match … { … }"));
        }
        let parse =
            |tokens: TokenStream| slice_ranges::parse(Expr::parse, as_binding::rewrite(tokens));
        match parse(tokens.clone()).or_else(|_| parse(mended(tokens.clone(), errors))) {
            Ok(expr) if name == "explain" && !matches!(expr, Expr::Match(_)) => Err(compile_error(
                &Error::new_spanned(expr, "`explain!` takes a `match` expression"),
            )),
            Ok(expr) => Ok(Self::Expression(Box::new(expr))),
            // rustc words a syntax error best, and an editor can still complete in half-typed code.
            Err(_) if job.sets.is_empty() || is_editor() => Err(as_binding::rewrite(tokens)),
            Err(error) => Err(compile_error(&error)),
        }
    }

    pub fn visit(&mut self, visitor: &mut impl VisitMut) {
        match self {
            Self::Item(item) | Self::Skimmed(item) => visitor.visit_item_mut(item),
            Self::Method(method) => visitor.visit_trait_item_fn_mut(method),
            Self::Expression(expr) => visitor.visit_expr_mut(expr),
        }
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let code = match self {
            Self::Item(item) | Self::Skimmed(item) => item.to_token_stream(),
            Self::Method(method) => method.to_token_stream(),
            Self::Expression(expr) => expr.to_token_stream(),
        };
        tokens.extend([if is_editor() { half_typed::restore(code) } else { code }]);
    }
}

/// Parses one `T` after another, to the end of the input.
pub fn all<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

fn mended(tokens: TokenStream, errors: &mut Vec<Error>) -> TokenStream {
    if is_editor() { half_typed::recover(tokens) } else { repair::arms(tokens, errors) }
}
