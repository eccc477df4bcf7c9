//! Sends one site through the compiler.

use syn::visit_mut::VisitMut as _;
use syn::{Expr, Pat};

use super::Rewriter;
use crate::compile::findings::Findings;
use crate::compile::strategy::{self, Compiled, Refusal, Strategy};
use crate::emit::{Emitter, Names, report};
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Capture, Form};
use crate::syntax::scope::Holds;
use crate::syntax::site::{MOST_RULES, Site};
use crate::syntax::subject::{Sharing, Subject};
use crate::syntax::tokens::Extent;

pub struct Built {
    pub lowered: Lowered,
    pub compiled: Compiled,
    findings: Findings,
}

/// `explain!` keeps what was built for the first site.
pub enum Explaining {
    No,
    #[cfg(feature = "explain")]
    Waiting,
    #[cfg(feature = "explain")]
    Done(Box<Built>),
}

impl Rewriter {
    /// Rewrites the matched expression, and starts a site for it.
    pub(super) fn open_site(&mut self, subject: &mut Expr) -> Site {
        let extent = Extent::of(subject);
        let number = self.sites;
        self.sites += 1;
        self.visit_expr_mut(subject);
        Site::new(number, Subject::new(subject.clone(), extent, &self.scope), self.options)
    }

    /// Declares the names that a rule binds. Under a plain `&` they are `&` too.
    pub(super) fn declare_rule(&mut self, site: &Site, rule: usize, pattern: &mut Pat) {
        self.scope.declare_names_in(pattern);
        let (patterns, root) = (&site.patterns, site.rules[rule].pattern);
        let resets_mode = patterns
            .any(root, &|node| !node.peels.is_empty() || matches!(node.form, Form::View(..)));
        if site.subject.sharing == Sharing::Shared && !resets_mode {
            for (_, binding) in
                patterns.bindings(root).filter(|it| matches!(it.1.capture, Capture::Plain))
            {
                self.scope.declare(&binding.name, Holds::Shared);
            }
        }
    }

    /// Compiles `site` and has `emit` write it. `None` if it is refused.
    pub(super) fn build<T>(
        &mut self,
        site: &Site,
        emit: impl FnOnce(&Emitter<'_>) -> T,
    ) -> Option<T> {
        self.errors.extend(site.errors.iter().cloned());
        if site.rules.len() > MOST_RULES {
            return None;
        }
        let lowered = Lowered::new(&site.patterns, site.guards());
        let compiled =
            strategy::compile(&lowered.table, site.options.strategy).or_else(|refusal| {
                self.errors.push(report::of_refusal(site, refusal));
                match refusal {
                    Refusal::OverBudget(_) => {
                        strategy::compile(&lowered.table, Some(Strategy::Backtrack))
                    }
                    Refusal::TooDeep => Err(refusal),
                }
            });
        let built =
            Built { findings: Findings::of(&lowered.table), compiled: compiled.ok()?, lowered };
        let is_explained = self.is_explained(site);
        if site.errors.is_empty() && !is_explained {
            self.errors.extend(report::of_findings(site, &built.lowered, &built.findings));
        }
        let line = if is_explained { 0 } else { site.subject.extent.first.unwrap().line() };
        let names = Names { runtime: &self.runtime, site: site.number, line };
        let emitted =
            emit(&Emitter::new(names, site, &built.lowered, &built.compiled, &built.findings));
        #[cfg(feature = "explain")]
        if is_explained {
            self.explaining = Explaining::Done(Box::new(built));
        }
        Some(emitted)
    }

    pub(super) fn is_explained(&self, site: &Site) -> bool {
        site.number == 0 && !matches!(self.explaining, Explaining::No)
    }

    #[cfg(feature = "explain")]
    pub fn explain_next_site(&mut self) {
        self.explaining = Explaining::Waiting;
    }

    #[cfg(feature = "explain")]
    pub fn take_explained(&mut self) -> Option<Built> {
        match std::mem::replace(&mut self.explaining, Explaining::No) {
            Explaining::Done(built) => Some(*built),
            Explaining::No | Explaining::Waiting => None,
        }
    }
}
