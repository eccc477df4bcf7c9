//! The mirror check: rustc judges a copy of the rules that has the real types and no pointers.
//!
//! Where a constructor has tests inside it, the mirror is an enum with a variant for it. `Is` holds
//! the real value for all other constructors, and a first arm takes away what both stand for:
//!
//! ```text
//!                         Is(Neg(..)) => {}
//! Neg(Zero) => …          Neg(Zero) => {}
//! Lit(_) => …             Is(Lit(..)) => {}
//! ```
//!
//! [`plan`] decides on those enums, [`value`] declares them, and [`pattern`] and [`complement`]
//! translate the rules.

mod complement;
mod limits;
mod pattern;
mod plan;
mod value;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Emitter;
use crate::compile::choice::Choice;
use crate::compile::findings::Coverage;
use crate::compile::table::PatternId;
use crate::syntax::options::sets_lint_level;
use crate::syntax::shape::{ROOT_SHAPE, ShapeId};
use crate::syntax::site::Rule;
use limits::{MOST_WAYS, is_too_heavy};
pub use limits::{for_the_macro, obstacle};
use plan::Plan;

/// The mirror cannot say exactly what a pattern matches. The pattern then covers nothing.
struct Inexact;

struct Mirror<'a> {
    emitter: &'a Emitter<'a>,
    /// One for each shape.
    plans: Vec<Plan>,
    /// What the macro reports as redundant itself.
    reported: BTreeSet<PatternId>,
}

impl Emitter<'_> {
    /// A statement that is type-checked and never run.
    pub(super) fn mirror(&self) -> Option<TokenStream> {
        (self.site.errors.is_empty()
            && (!self.site.is_refutable || self.patterns.has_alternatives()))
        .then(|| {
            let reported = for_the_macro(self.site, self.findings).map(|it| it.pattern).collect();
            Mirror { emitter: self, plans: Plan::all(self), reported }.check()
        })
    }
}

impl Mirror<'_> {
    fn check(&self) -> TokenStream {
        let (emitter, site) = (self.emitter, self.emitter.site);
        let mut code = TokenStream::new();
        let scrutinee = self.scrutinee(&mut code);
        let is_decided = emitter.findings.coverage != Coverage::Unknown
            || obstacle(site, emitter.lowered, emitter.findings).is_some();
        let last = if is_decided { quote!(_ => {}) } else { no_suggestion() };
        let doubled = self.everywhere(ROOT_SHAPE, &|shape| self.doubled(shape));
        let arms = self.arms(false);
        code.extend(quote!(match #scrutinee { #(#doubled => {})* #arms #last }));

        // A constant may be a value that was taken away, so its rule is judged with those left in.
        let exposed: BTreeSet<ShapeId> =
            site.rules.iter().flat_map(|rule| self.exposed_constants(rule)).collect();
        if !exposed.is_empty() {
            let doubled = |shape: ShapeId| {
                if exposed.contains(&shape) { Vec::new() } else { self.doubled(shape) }
            };
            let (doubled, arms) = (self.everywhere(ROOT_SHAPE, &doubled), self.arms(true));
            code.extend(quote!(match #scrutinee { #(#doubled => {})* #arms _ => {} }));
        }
        let deny = (!site.options.has_lint_level).then(|| quote!(#[deny(unreachable_patterns)]));
        let has_bounds = self.plans.iter().any(|plan| !plan.bounds.is_empty());
        let allow = has_bounds.then(|| quote!(#[allow(overlapping_range_endpoints)]));
        let never_run = emitter.never_run(&code);
        // `0xFF` as an `i8` is `-1`, which the compiler has taken for another number.
        quote!(#[deny(overflowing_literals)] #deny #allow #never_run)
    }

    /// The shapes at which `rule` has a constant.
    fn constants<'a>(&'a self, rule: &Rule) -> impl Iterator<Item = ShapeId> + 'a {
        let (patterns, lowered) = (self.emitter.patterns, self.emitter.lowered);
        let is_constant = |id: &PatternId| {
            lowered[*id]
                .choice
                .is_some_and(|it| matches!(lowered.table.tree[it], Choice::Opaque(_)))
        };
        patterns.within(rule.pattern).into_iter().filter(is_constant).map(|id| lowered.shape_of(id))
    }

    /// Those where it is compared with what `Is` holds.
    fn exposed_constants<'a>(&'a self, rule: &Rule) -> impl Iterator<Item = ShapeId> + 'a {
        self.constants(rule)
            .filter(|shape| self.plans[shape.0].name.is_some() && !self.plans[shape.0].is_negated)
    }

    /// Under a negation each constant is a variant of its own, although two may be one value.
    fn has_negated_constant(&self, rule: &Rule) -> bool {
        self.constants(rule)
            .any(|shape| self.plans[shape.0].is_negated && self.plans[shape.0].roles.len() > 1)
    }

    /// Only the rules with such constants can be reported, or only the others.
    fn arms(&self, judges_constants: bool) -> TokenStream {
        let arm = |rule: &Rule| {
            if self.reported.contains(&rule.pattern)
                || is_too_heavy(self.emitter.patterns, rule.pattern)
            {
                return None;
            }
            let (pattern, guard) =
                (self.pattern(rule.pattern).ok()?, rule.guard.as_ref().map(|_| quote!(if false)));
            let levels = rule.attributes.iter().filter(|attribute| sets_lint_level(attribute));
            let is_judged = self.exposed_constants(rule).next().is_some() == judges_constants
                && !self.has_negated_constant(rule);
            let levels = if is_judged {
                quote!(#(#levels)*)
            } else {
                quote!(#[allow(unreachable_patterns)])
            };
            Some(quote!(#levels #pattern #guard => {}))
        };
        self.emitter.site.rules.iter().filter_map(arm).collect()
    }
}

/// rustc would offer to paste an arm of mirror types, but not if the last two come from different
/// places.
fn no_suggestion() -> TokenStream {
    let arm = |span: Span| quote_spanned!(span=> _ if false => {});
    [Span::call_site(), Span::mixed_site()].map(arm).into_iter().collect()
}
