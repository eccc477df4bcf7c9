//! Has rustc judge what the macro cannot, in code that is never run.
//!
//! The findings leave one kind of question: are these constructors all that the type has? For
//! `Some(Red) | Some(Black) | None` it is asked twice:
//!
//! ```text
//! match type0.value() { Some(..) => {} None => {} }
//! match type1.value() { Red => {} Black => {} }
//! ```
//!
//! [`questions`] writes those. Where constants may overlap, the answer needs all the rules at once,
//! and [`mirror`] copies them, in the parts that [`split`] makes. [`spellings`] verifies what was
//! assumed from names, and [`report`] words what the macro found itself.

mod mirror;
pub mod questions;
pub mod report;
pub mod spellings;
mod split;

use proc_macro2::TokenStream;
use syn::Error;

use super::level::Context;
use crate::compile::choice::Choice;
use crate::compile::findings::{Coverage, Doubtful, Findings};
use crate::compile::paths::{Conditions, Gap};
use crate::syntax::pattern::Form;
use crate::syntax::site::Site;
use questions::Questions;

#[derive(Default)]
pub struct Checks {
    pub errors: Vec<Error>,
    /// Follows the code of the typing.
    pub code: TokenStream,
}

impl Checks {
    pub fn of(cx: Context<'_>, site: &Site, findings: &Findings) -> Self {
        let mut checks = Self { errors: Vec::new(), code: spellings::verify(cx, site) };
        if site.patterns.errors.is_empty()
            && cx.lowered.shapes().all(|it| report::clash(cx, it).is_none())
        {
            checks.judge(cx, site, findings);
        }
        checks
    }

    fn judge(&mut self, cx: Context<'_>, site: &Site, findings: &Findings) {
        let questions = Questions { cx, site };
        let is_users = |rule: usize, pattern| {
            !site.is_fallback(rule) && !site.patterns.fixed.contains(&pattern)
        };
        let mut doubtful: Vec<&Doubtful> = findings.doubtful.iter().flatten().collect();
        doubtful.retain(|it| findings.redundant.iter().all(|sure| sure.rule != it.rule));
        let is_whole = |it: &Doubtful| it.pattern == site.rules[it.rule].pattern;
        let doubted_rules: Vec<usize> =
            doubtful.iter().filter(|it| is_whole(it)).map(|it| it.rule).collect();
        let is_inside_doubted = |it: &Doubtful| !is_whole(it) && doubted_rules.contains(&it.rule);
        let open = match &findings.coverage {
            Coverage::Unknown(conditions) => Some(conditions),
            _ => None,
        };
        let is_unclear = findings.doubtful.is_none()
            || doubtful.iter().any(|it| {
                is_users(it.rule, it.pattern) && (!it.conditions.are_exact || is_inside_doubted(it))
            });
        let can_mirror = !site.has(|form| matches!(form, Form::Not(_) | Form::All(_)));
        let has_mirror = is_unclear && can_mirror;
        let refusal = report::of_coverage(cx, site, &findings.coverage, can_mirror);
        let open: Option<&Conditions> = open.filter(|_| refusal.is_none());
        self.errors.extend(refusal);

        for finding in &findings.redundant {
            if site.is_fallback(finding.rule) {
                self.code.extend(questions.irrefutable(&[]));
            } else if is_users(finding.rule, finding.pattern) && !site.has_lint_level(finding.rule)
            {
                self.errors.push(report::redundant(site, finding));
            } else if is_users(finding.rule, finding.pattern) {
                self.code.extend(questions.reachable(finding.rule, finding.pattern, &[]));
            }
        }
        self.code.extend(has_mirror.then(|| mirror::reachable(cx, site, findings)));
        // A question about one constant would leave out the rest of the case.
        let has_constant = |gap: &(_, Gap)| match &gap.1 {
            Gap::Besides(passed) => {
                passed.iter().any(|&it| matches!(cx.lowered.table.tree[it], Choice::Opaque(_)))
            }
            Gap::Beyond(_) => false,
        };
        self.code.extend(open.map(|it| {
            let is_split = if it.are_exact {
                it.any_of.iter().flatten().any(has_constant) && mirror::is_faithful(cx, site)
            } else {
                can_mirror
            };
            if is_split { split::exhaustive(cx, site) } else { questions.exhaustive(&it.any_of) }
        }));
        for it in
            doubtful.into_iter().filter(|it| it.conditions.are_exact && !is_inside_doubted(it))
        {
            if site.is_fallback(it.rule) {
                self.code.extend(questions.irrefutable(&it.conditions.any_of));
            } else if is_users(it.rule, it.pattern) && !has_mirror {
                self.code.extend(questions.reachable(it.rule, it.pattern, &it.conditions.any_of));
            }
        }
    }
}
