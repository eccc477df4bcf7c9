//! The patterns that are written as macros: which of them are ours, and what they hold.

use proc_macro2::{Ident, TokenTree};
use syn::parse::{ParseStream, Parser as _};
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut as _;
use syn::{Error, Expr, Macro, Pat, Token};

use super::fragments::{self, Fragments};
use super::slice_ranges;
use super::tokens::is_sign;
use crate::host::source::{Origin, Sources};

/// Each name that [`classify`] knows. Code with none of them may go unparsed.
pub const NAMES: [&str; 5] = ["all", "deref", "not", "take", "view"];

pub enum Invocation {
    Deref(Pat),
    Not(Pat),
    All(Vec<Pat>),
    View(Expr, Pat),
    Take(Expr, Pat),
    /// A macro of the user's.
    Foreign,
}

/// `crate_name` is what the user calls this crate.
pub fn classify(
    invocation: &Macro,
    sources: &Sources,
    crate_name: &str,
) -> syn::Result<Invocation> {
    let segments = &invocation.path.segments;
    let (Some(first), Some(last)) = (segments.first(), segments.last()) else {
        return Ok(Invocation::Foreign);
    };
    let is_ours = |root: &str| is_our_crate(root, crate_name);
    // Programs older than `all!` and `take!` may have macros of their own under those names.
    let is_new = last.ident == "all" || last.ident == "take";
    // `std::mem::take` is a function.
    let is_std = |root: &str| root == "std" || root == "core";
    let is_users = || match sources.origin_of_macro(&last.ident) {
        _ if segments.len() > 1 => is_new && !is_ours(&first.ident.to_string()),
        Origin::Defined => true,
        Origin::Imported(root) => is_new && !is_ours(&root) && !is_std(&root),
        Origin::Unknown => is_new && sources.is_defined_in_crate(&last.ident),
    };
    let has_arrow = || {
        let tokens: Vec<TokenTree> = invocation.tokens.clone().into_iter().collect();
        tokens.windows(2).any(|pair| is_sign(&pair[0], '=') && is_sign(&pair[1], '>'))
    };
    Ok(match &*last.ident.to_string() {
        "view" if has_arrow() || !is_users() => {
            let (function, result) = body(invocation, &last.ident, arrow)?;
            Invocation::View(function, result)
        }
        "take" if !is_users() && (has_arrow() || !sources.may_import_any(&last.ident)) => {
            let (function, inner) = body(invocation, &last.ident, arrow)?;
            Invocation::Take(function, inner)
        }
        "deref" if !is_users() => Invocation::Deref(body(invocation, &last.ident, last_pattern)?),
        "not" if !is_users() => Invocation::Not(body(invocation, &last.ident, last_pattern)?),
        "all" if !is_users() => match list.parse2(invocation.tokens.clone()) {
            Ok(parts) if parts.is_empty() => Invocation::Foreign,
            _ => Invocation::All(body(invocation, &last.ident, list)?),
        },
        _ => Invocation::Foreign,
    })
}

/// The name of the form, where no other crate can have a macro of that name in scope.
pub fn sure_name<'a>(
    invocation: &'a Macro,
    sources: &Sources,
    crate_name: &str,
) -> Option<&'a Ident> {
    let segments = &invocation.path.segments;
    let (first, name) = (&segments.first()?.ident, &segments.last()?.ident);
    let is_sure = || match sources.origin_of_macro(name) {
        _ if segments.len() > 1 => is_our_crate(&first.to_string(), crate_name),
        Origin::Imported(root) => is_our_crate(&root, crate_name),
        Origin::Defined => false,
        Origin::Unknown => !sources.is_defined_in_crate(name) && !sources.may_import_any(name),
    };
    let is_foreign = matches!(classify(invocation, sources, crate_name), Ok(Invocation::Foreign));
    (!is_foreign && is_sure()).then_some(name)
}

pub fn is_our_crate(root: &str, crate_name: &str) -> bool {
    root == crate_name || root == "deepmatch"
}

fn body<T>(
    invocation: &Macro,
    name: &Ident,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let invocation =
        Macro { tokens: fragments::prepare(invocation.tokens.clone()), ..invocation.clone() };
    // Only the first try places an error about missing tokens inside the invocation.
    let retry =
        |error: Error| slice_ranges::parse(parser, invocation.tokens.clone()).map_err(|_| error);
    let usage = |error: Error| match &*name.to_string() {
        "view" | "take" => {
            Error::new(error.span(), format!("expected `{name}!(function => pattern)`"))
        }
        _ => error,
    };
    invocation.parse_body_with(parser).or_else(retry).map_err(usage)
}

fn last_pattern(input: ParseStream<'_>) -> syn::Result<Pat> {
    if input.is_empty() {
        return Err(input.error("expected a pattern"));
    }
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    input.parse::<Option<Token![,]>>()?;
    Ok(pattern)
}

fn list(input: ParseStream<'_>) -> syn::Result<Vec<Pat>> {
    let part = Pat::parse_multi_with_leading_vert;
    Ok(Punctuated::<Pat, Token![,]>::parse_terminated_with(input, part)?.into_iter().collect())
}

fn arrow(input: ParseStream<'_>) -> syn::Result<(Expr, Pat)> {
    let mut function = input.parse()?;
    Fragments.visit_expr_mut(&mut function);
    input.parse::<Token![=>]>()?;
    Ok((function, last_pattern(input)?))
}
