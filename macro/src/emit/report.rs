//! The errors and warnings that the macro gives itself.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Error;

use super::mirror::{for_the_macro, obstacle};
use super::skeleton::MOST_ORS_AT_ONCE;
use crate::compile::findings::{Coverage, Findings, Redundant};
use crate::compile::strategy::Refusal;
use crate::compile::table::PatternId;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Form, Patterns};
use crate::syntax::site::Site;
use crate::syntax::tokens::name_of;

pub fn of_findings(site: &Site, lowered: &Lowered, findings: &Findings) -> Vec<Error> {
    let mut errors: Vec<Error> =
        for_the_macro(site, findings).map(|it| redundant(site, it)).collect();
    match (obstacle(site, lowered, findings), &findings.coverage) {
        (None, Coverage::Missing(example)) => {
            let has_guards = site.rules.iter().any(|rule| rule.guard.is_some());
            let hint = if has_guards { "; a rule with a guard covers nothing" } else { "" };
            errors.push(
                site.subject
                    .extent
                    .error(format!("non-exhaustive patterns: `{example}` not covered{hint}")),
            );
        }
        (obstacle, _) => errors.extend(obstacle),
    }
    errors.extend(site.rules.iter().filter_map(|rule| bound_twice(&site.patterns, rule.pattern)));
    errors
}

fn redundant(site: &Site, finding: &Redundant) -> Error {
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

/// rustc finds a name that is bound twice, unless the or-patterns are too many to show it at once.
fn bound_twice(patterns: &Patterns, pattern: PatternId) -> Option<Error> {
    let (mut names, mut ors, mut twice) = (BTreeSet::new(), 0, None);
    let mut pending = vec![pattern];
    while let Some(id) = pending.pop() {
        match &patterns[id].form {
            Form::Or(sides) => {
                ors += usize::from(patterns.binds(id));
                pending.push(sides[0]);
                continue;
            }
            Form::Bind(binding, _) if !names.insert(name_of(&binding.name)) => {
                twice = Some(&binding.name)
            }
            _ => {}
        }
        pending.extend(patterns[id].parts().into_iter().rev());
    }
    let name = twice.filter(|_| ors > MOST_ORS_AT_ONCE)?;
    Some(Error::new(
        name.span(),
        format!("identifier `{name}` is bound more than once in the same pattern"),
    ))
}

pub fn of_refusal(site: &Site, refusal: Refusal) -> Error {
    let message = match refusal {
        Refusal::OverBudget(strategy) => &format!(
            "this match is too large for `{}`: its decision tree passes the work budget; \
             use `backtrack`, whose size is linear in the patterns",
            strategy.name()
        ),
        Refusal::TooDeep => "the code for this match would nest too deeply for rustc; split it",
    };
    site.subject.extent.error(message)
}

/// Statements that raise `errors`. Each has a body of its own, so the code around it is still
/// checked.
pub fn raise(errors: Vec<Error>) -> TokenStream {
    let errors = errors.into_iter().flatten().map(|error| unqualified(&error));
    quote!(#(const _: () = { #errors };)*)
}

/// `compile_error!` without the `::core` that a crate of the 2015 edition cannot resolve.
pub fn unqualified(error: &Error) -> TokenStream {
    let is_path = |token: &proc_macro2::TokenTree| token.to_string() != "compile_error";
    error.to_compile_error().into_iter().skip_while(is_path).collect()
}

/// Stable Rust gives a macro one way to warn: using something deprecated.
pub fn lack_of_direction(span: Span) -> TokenStream {
    let note = "no order of tests is lazy enough for these rules: this match may force a value \
                that its answer does not need";
    let name = Ident::new("lazy_match_without_direction", span);
    let statement = quote_spanned!(span=> #name(););
    quote!({
        #[deprecated(note = #note)]
        const fn lazy_match_without_direction() {}
        #statement
    })
}
