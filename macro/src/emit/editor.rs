//! The expansion that rust-analyzer gets. It has the types of the real one, and is never run.
//!
//! Rename needs each name declared once, for guard and body alike, and completion offers whatever
//! is in scope, hygiene or not. So all that is ours goes into the matched expression:
//!
//! ```text
//! match { …; Left(value) or Right(()) } { Left(x) if guard => body, Right(()) => body }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::expansion::Expansion;
use super::names::Names;
use crate::syntax::site::Site;

pub fn as_match(names: Names<'_>, site: &Site, expansion: &Expansion) -> TokenStream {
    let arms = site.rules.iter().enumerate().map(|(index, rule)| {
        let (pattern, body) = (pattern(names, expansion, index), &rule.body);
        let (guard, attributes) =
            (rule.guard.iter().map(|guard| &guard.condition), &expansion.arms[index].attributes);
        quote!(#attributes #pattern #(if #guard)* => #body,)
    });
    let (value, changed) = (value(names, expansion), names.changed());
    quote!(match #value { #(#arms)* _ => #changed })
}

/// The two sides of a `let`.
pub fn as_let(names: Names<'_>, _site: &Site, expansion: &Expansion) -> (TokenStream, TokenStream) {
    (pattern(names, expansion, 0), value(names, expansion))
}

fn pattern(names: Names<'_>, expansion: &Expansion, rule: usize) -> TokenStream {
    let pattern = &expansion.arms[rule].bindings.pattern;
    names.tagged(rule, expansion.arms.len(), quote!((#pattern)))
}

fn value(names: Names<'_>, expansion: &Expansion) -> TokenStream {
    let Expansion { declarations, choice, arms, .. } = expansion;
    let arms = arms.iter().enumerate().map(|(index, arm)| {
        let (key, before) = (&arm.key, &arm.bindings.before);
        let value = names.tagged(index, arms.len(), arm.bindings.value.clone());
        quote!(#key => { #before #value })
    });
    quote!(({ #declarations match #choice { #(#arms)* } }))
}
