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
mod pattern;
mod plan;
mod value;

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Error;

use super::Emitter;
use crate::compile::and_or::Label;
use crate::compile::choice::Choice;
use crate::compile::findings::{Coverage, Findings, Redundant};
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::lower::Lowered;
use crate::syntax::options::sets_lint_level;
use crate::syntax::pattern::{Form, Node, Patterns};
use crate::syntax::shape::Case;
use crate::syntax::shape::{ROOT_SHAPE, ShapeId};
use crate::syntax::site::{Rule, Site};
use plan::Plan;

/// rustc's checker multiplies out or-patterns. A rule with more ways to match is kept from it.
const MOST_WAYS: usize = 256;

/// The mirror cannot say exactly what a pattern matches. The pattern then covers nothing.
struct Inexact;

struct Mirror<'a> {
    emitter: &'a Emitter<'a>,
    /// One for each shape.
    plans: Vec<Plan>,
    /// What the macro reports as redundant itself.
    reported: BTreeSet<PatternId>,
}

/// The redundancy that the macro reports. It leaves an alternative to the mirror, since only the
/// types can tell whether the whole rule is redundant.
pub fn for_the_macro<'a>(
    site: &'a Site,
    findings: &'a Findings,
) -> impl Iterator<Item = &'a Redundant> {
    findings.redundant.iter().filter(|finding| {
        let (rule, patterns) = (site.rules[finding.rule].pattern, &site.patterns);
        let is_negation = |node: &Node| matches!(node.form, Form::Not(_));
        !site.is_fallback(finding.rule)
            && !site.has_lint_level(finding.rule)
            && (finding.pattern == rule
                || is_editor()
                || is_too_heavy(patterns, rule)
                || patterns.any(finding.pattern, &is_negation))
    })
}

/// Whether the ways to match far outnumber the nodes. A long list of alternatives does no harm.
fn is_too_heavy(patterns: &Patterns, id: PatternId) -> bool {
    let ways = ways(patterns, id);
    ways > MOST_WAYS && ways > 4 * patterns.within(id).len()
}

fn ways(patterns: &Patterns, id: PatternId) -> usize {
    let parts = patterns[id].parts().into_iter().map(|part| ways(patterns, part));
    match patterns[id].form {
        Form::Or(_) => parts.fold(0, usize::saturating_add),
        _ => parts.fold(1, usize::saturating_mul),
    }
}

/// Why the mirror cannot tell whether the match is exhaustive, where the macro does not know that it is.
pub fn obstacle(site: &Site, lowered: &Lowered, findings: &Findings) -> Option<Error> {
    let patterns = &site.patterns;
    let is_counted_from = |case: &Case, end: bool| {
        case.fields.iter().any(|(label, field)| {
            matches!(label, Label::FromEnd(_)) == end && !lowered[*field].cases.is_empty()
        })
    };
    let mut cases = lowered.shapes().flat_map(|shape| &lowered[shape].cases);
    let too_many = |what: &str| {
        format!(
            "{what}, too many to check that the match is exhaustive; end the match with a `_` arm"
        )
    };
    match findings.coverage {
        Coverage::Complete => None,
        Coverage::Missing(_) => cases.find(|case| is_counted_from(case, true) && is_counted_from(case, false)).map(|case| {
            patterns[case.nodes[0]].extent.error(
                "cannot tell whether the match is exhaustive, since fields before `..` and after it may be the same; \
                 write out all the fields in one rule",
            )
        }),
        Coverage::Unknown => {
            let heavy = site.rules.iter().find(|rule| rule.guard.is_none() && is_too_heavy(patterns, rule.pattern));
            heavy.map(|rule| patterns[rule.pattern].extent.error(too_many(&format!("this rule has more than {MOST_WAYS} ways to match"))))
        }
        Coverage::TooLarge => Some(site.subject.extent.error(too_many("this match may be non-exhaustive in very many ways"))),
    }
}

impl Emitter<'_> {
    /// A statement that is type-checked and never run.
    pub(super) fn mirror(&self) -> Option<TokenStream> {
        let has_alternatives =
            || self.patterns.nodes().any(|node| matches!(node.form, Form::Or(_)));
        (self.site.errors.is_empty() && (!self.site.is_refutable || has_alternatives())).then(
            || {
                let reported =
                    for_the_macro(self.site, self.findings).map(|it| it.pattern).collect();
                Mirror { emitter: self, plans: Plan::all(self), reported }.check()
            },
        )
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

/// rustc would offer to paste an arm of mirror types, but not if the last two come from different places.
fn no_suggestion() -> TokenStream {
    let arm = |span: Span| quote_spanned!(span=> _ if false => {});
    [Span::call_site(), Span::mixed_site()].map(arm).into_iter().collect()
}
