//! The errors that show as one types: what the macro has proved, and the missing cases that
//! rust-analyzer can find. It has no lints to ask about anything else.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::compile::findings::{Coverage, Findings};
use crate::emit::check::questions::Questions;
use crate::emit::level::Context;
use crate::emit::report;
use crate::syntax::site::Site;
use crate::syntax::tokens::{Extent, raise, respanned};

pub fn of(cx: Context<'_>, site: &Site, findings: &Findings) -> TokenStream {
    let mut errors = site.patterns.errors.clone();
    if !errors.is_empty() || cx.lowered.shapes().any(|it| report::clash(cx, it).is_some()) {
        return raise(errors);
    }
    let redundant = findings.redundant.iter().filter(|it| {
        !(site.is_fallback(it.rule)
            || site.has_lint_level(it.rule)
            || site.patterns.fixed.contains(&it.pattern))
    });
    errors.extend(redundant.map(|it| report::redundant(site, it)));
    let questions = match &findings.coverage {
        Coverage::Unknown(it) => {
            it.are_exact.then(|| Questions { cx, site }.exhaustive(&it.any_of))
        }
        known => {
            errors.extend(report::of_coverage(cx, site, known, false));
            None
        }
    };
    questions.into_iter().chain([raise(errors)]).collect()
}

/// An error at `place` unless `covered` match every `value`. A `match` would be taken for the
/// [`outline`](super::outline), and its tokens for the user's on hover.
pub fn unless_covered(value: TokenStream, covered: &[TokenStream], place: Extent) -> TokenStream {
    let [value, covered] =
        [value, quote!(#(| #covered)*)].map(|it| respanned(it, Span::mixed_site()));
    let ends = [place.first, place.last].map(|span| quote_spanned!(span=> (#covered)));
    if covered.is_empty() { covered } else { quote!(let (#(#ends)|*) = #value;) }
}
