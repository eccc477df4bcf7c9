//! The errors and warnings that the macro gives itself.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Error;

use super::mirror::{MOST_WAYS, is_too_heavy};
use crate::compile::and_or::Label;
use crate::compile::choice::Choice;
use crate::compile::findings::{Coverage, Redundant};
use crate::compile::strategy::Refusal;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::Form;
use crate::syntax::rule::Rule;
use crate::syntax::shape::{Case, ShapeId};
use crate::syntax::site::Site;

/// A missing case, or why it cannot be checked that there is none.
pub fn of_coverage(
    cx: Context<'_>,
    site: &Site,
    coverage: &Coverage,
    can_mirror: bool,
) -> Option<Error> {
    const END_IT: &str = "to check that the match is exhaustive; end the match with a `_` arm";
    let (patterns, whole) = (&site.patterns, site.scrutinee.extent);
    let conditions = match coverage {
        Coverage::Complete => return None,
        Coverage::Missing(example) => {
            let has_guards = site.rules.iter().any(|rule| rule.guard.is_some());
            let hint = if has_guards { "; a rule with a guard covers nothing" } else { "" };
            return Some(
                whole.error(format!("non-exhaustive patterns: `{example}` not covered{hint}")),
            );
        }
        Coverage::TooLarge => {
            return Some(whole.error(format!("these rules combine in too many ways {END_IT}")));
        }
        Coverage::Unknown(conditions) if conditions.are_exact => return None,
        Coverage::Unknown(conditions) => &conditions.any_of,
    };
    let leaves_no_question = conditions.is_empty() || conditions.iter().any(Vec::is_empty);
    let is_heavy = |it: &&Rule| it.guard.is_none() && is_too_heavy(patterns, it.pattern);
    if let Some(case) = counted_from_both_ends(cx).filter(|_| leaves_no_question) {
        Some(patterns[case.nodes[0]].extent.error(
            "cannot tell whether the match is exhaustive, since fields before `..` and after it \
             may be the same; write out all the fields in one rule",
        ))
    } else if can_mirror {
        let message =
            format!("this rule has more than {MOST_WAYS} ways to match, too many {END_IT}");
        Some(patterns[site.rules.iter().find(is_heavy)?.pattern].extent.error(message))
    } else {
        let message = "cannot tell whether the match is exhaustive, since `not!` or `all!` stands \
                       beside patterns that may overlap; end the match with a `_` arm";
        leaves_no_question.then(|| whole.error(message))
    }
}

/// A constructor with an unknown number of fields, which is tested before `..` and after it.
fn counted_from_both_ends<'a>(cx: Context<'a>) -> Option<&'a Case> {
    let lowered = cx.lowered;
    let is_tested_from = |case: &Case, is_back: bool| {
        let mut tested = case.fields.iter().filter(|(_, field)| !lowered[*field].cases.is_empty());
        tested.any(|(label, _)| matches!(label, Label::FromEnd(_)) == is_back)
    };
    let mut cases = lowered.shapes().flat_map(|shape| &lowered[shape].cases);
    cases.find(|case| is_tested_from(case, true) && is_tested_from(case, false))
}

/// For two patterns at `shape` that can fit no one type, as `"a"` and `Spanned { .. }`.
pub fn clash(cx: Context<'_>, shape: ShapeId) -> Option<Error> {
    let kind =
        |case: &Case| match (&cx.lowered.table.tree[case.choice], &cx.patterns[case.nodes[0]].form)
        {
            (Choice::Text(_) | Choice::Lengths(_) | Choice::Tuple, _) => {
                Some((false, case.nodes[0]))
            }
            (Choice::Constructor { .. }, Form::Record(_)) => Some((true, case.nodes[0])),
            _ => None,
        };
    let mut kinds = cx.lowered[shape].cases.iter().filter_map(kind);
    let first = kinds.next()?;
    let second = kinds.find(|it| it.0 != first.0)?.1;
    Some(cx.patterns[second].extent.error(format!(
        "these rules test two types at one position: `{}` and `{}`; test one of them with \
         `view!` or in a guard",
        cx.patterns.text(first.1),
        cx.patterns.text(second)
    )))
}

pub fn redundant(site: &Site, finding: &Redundant) -> Error {
    const MOST_NAMED: usize = 3;
    let describe = |&id: &PatternId| {
        // rust-analyzer puts every token on line 1.
        let line = Some(site.patterns[id].extent.first.unwrap().line()).filter(|&line| line > 1);
        let line = line.map_or_else(String::new, |line| format!(", line {line}"));
        let text = site.patterns.text(id);
        match site.rules.iter().position(|rule| rule.pattern == id) {
            Some(rule) => format!("rule {} (`{text}`{line})", rule + 1),
            None => format!("the earlier alternative `{text}`"),
        }
    };
    let mut covering: Vec<String> =
        finding.covered_by.iter().take(MOST_NAMED).map(describe).collect();
    let reason = match (covering.pop(), finding.covered_by.len()) {
        (None, _) => "no value can reach it".to_owned(),
        (Some(only), 1) => format!("{only} already matches all its values"),
        (Some(last), ..=MOST_NAMED) => {
            format!("{} and {last} together match all its values", covering.join(", "))
        }
        (Some(last), count) => {
            format!(
                "{}, {last} and {} more together match all its values",
                covering.join(", "),
                count - MOST_NAMED
            )
        }
    };
    site.patterns[finding.pattern].extent.error(format!("unreachable pattern: {reason}"))
}

pub fn of_refusal(site: &Site, refusal: Refusal) -> Error {
    let message = match refusal {
        Refusal::OverBudget(strategy) => &format!(
            "this match is too large for `{}`: its decision tree passes the work budget; \
             use `backtrack`, whose size is linear in the patterns",
            strategy.name()
        ),
        Refusal::TooDeep => "the code for this match would nest too deeply for rustc; split it",
        Refusal::TooLong => {
            "one value may pass too many tests in this match for rustc to compile them; split it"
        }
    };
    site.scrutinee.extent.error(message)
}

pub fn lack_of_direction(span: Span) -> TokenStream {
    let note = "no order of tests is lazy enough for these rules: this match may force a value \
                that its answer does not need";
    warning("lazy_match_without_direction", note, span)
}

pub fn view_of_outer_variable(name: &Ident) -> TokenStream {
    let note = format!(
        "a view cannot see the `{name}` that its pattern binds, so this is the outer `{name}`; \
         rename one, or compare in a guard"
    );
    warning("view_reads_outer_variable", &note, name.span())
}

/// Stable Rust gives a macro one way to warn: using something deprecated.
fn warning(name: &str, note: &str, span: Span) -> TokenStream {
    let (defined, used) = (Ident::new(name, Span::call_site()), Ident::new(name, span));
    let statement = quote_spanned!(span=> #used(););
    quote!({
        #[deprecated(note = #note)]
        const fn #defined() {}
        #statement
    })
}
