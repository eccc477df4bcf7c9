//! What the mirror cannot judge, and so is left to the macro or refused.

use syn::Error;

use crate::compile::and_or::Label;
use crate::compile::findings::{Coverage, Findings, Redundant};
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Form, Node, Patterns};
use crate::syntax::shape::Case;
use crate::syntax::site::{Rule, Site};

/// rustc's checker multiplies out or-patterns. A rule with more ways to match is kept from it.
pub const MOST_WAYS: usize = 256;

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
pub fn is_too_heavy(patterns: &Patterns, id: PatternId) -> bool {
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

/// Why it cannot be checked that the match is exhaustive, if it cannot.
pub fn obstacle(site: &Site, lowered: &Lowered, findings: &Findings) -> Option<Error> {
    const TOO_MANY: &str =
        "too many to check that the match is exhaustive; end the match with a `_` arm";
    let patterns = &site.patterns;
    match findings.coverage {
        Coverage::Complete => None,
        Coverage::Missing(_) => {
            let case = counted_from_both_ends(lowered)?;
            Some(patterns[case.nodes[0]].extent.error(
                "cannot tell whether the match is exhaustive, since fields before `..` and after \
                 it may be the same; write out all the fields in one rule",
            ))
        }
        Coverage::Unknown => {
            let is_heavy = |it: &&Rule| it.guard.is_none() && is_too_heavy(patterns, it.pattern);
            let message = format!("this rule has more than {MOST_WAYS} ways to match, {TOO_MANY}");
            Some(patterns[site.rules.iter().find(is_heavy)?.pattern].extent.error(message))
        }
        Coverage::TooLarge => {
            let message = format!("this match may be non-exhaustive in very many ways, {TOO_MANY}");
            Some(site.subject.extent.error(message))
        }
    }
}

/// A constructor with an unknown number of fields, which is tested before `..` and after it.
fn counted_from_both_ends(lowered: &Lowered) -> Option<&Case> {
    let is_tested_from = |case: &Case, is_back: bool| {
        let mut tested = case.fields.iter().filter(|(_, field)| !lowered[*field].cases.is_empty());
        tested.any(|(label, _)| matches!(label, Label::FromEnd(_)) == is_back)
    };
    let mut cases = lowered.shapes().flat_map(|shape| &lowered[shape].cases);
    cases.find(|case| is_tested_from(case, true) && is_tested_from(case, false))
}
