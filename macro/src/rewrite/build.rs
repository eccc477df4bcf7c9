//! Reads one site, and sends it through the compiler.

use proc_macro2::Ident;
use syn::visit_mut::VisitMut as _;
use syn::{Error, Expr, Pat};

use super::misplaced::{LEFT_TO_RUSTC, Misplaced};
use super::rewriter::{Built, Rewriter};
use crate::compile::and_or::{AndOrTree, PositionId};
use crate::compile::choice::{Choice, ChoiceId};
use crate::compile::findings::Findings;
use crate::compile::graph::Graph;
use crate::compile::strategy::{self, Compiled, Refusal, Strategy};
use crate::emit::{self, Expansion, report};
use crate::host::compiler::is_editor;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Capture, Form};
use crate::syntax::read::Reader;
use crate::syntax::rule::Rule;
use crate::syntax::scrutinee::{Captured, Holds, Origin, Sharing};
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{Extent, name_of, raise};

/// Up to this size a table does not rely on names with no fields being different variants.
const MOST_RULES_TO_DOUBT: usize = 12;
const MOST_SWITCHES_TO_DOUBT: usize = 24;

impl Rewriter<'_> {
    /// Rewrites the matched expression, and starts a site for it.
    pub(super) fn open_site(&mut self, kind: Kind, scrutinee: &mut Expr) -> Site {
        let (extent, number) = (Extent::of(scrutinee), self.sites);
        self.sites += 1;
        let name =
            if let Expr::Path(it) = &*scrutinee { it.path.get_ident().map(name_of) } else { None };
        let is_first_use =
            self.loops.is_empty() && name.is_some_and(|it| !self.scope.uses.contains(&it));
        self.visit_expr_mut(scrutinee);
        let mut scrutinee = self.scope.scrutinee(scrutinee.clone(), extent);
        scrutinee.is_unborrowed |=
            is_first_use && matches!(scrutinee.origin, Origin::Variable(_, Captured::No));
        let (options, own_type) = (self.options, self.own_type.type_name.clone());
        let (patterns, rules, result_of_parameter) = Default::default();
        Site { number, kind, scrutinee, patterns, rules, options, own_type, result_of_parameter }
    }

    /// Adds a rule with no guard and no body yet.
    pub(super) fn add_rule(
        &mut self,
        site: &mut Site,
        pattern: &mut Pat,
        is_used: &dyn Fn(&str) -> bool,
    ) {
        if !self.is_idle() {
            self.configuration.apply_to(pattern);
        }
        let is_variable = &|name: &Ident| self.scope.has(name);
        let root =
            Reader { patterns: &mut site.patterns, around: self.around, is_used, is_variable }
                .read(pattern, None);
        for id in site.patterns.within(root) {
            if matches!(&site.patterns[id].form, Form::View(it, _) if self.scope.is_shared(it)) {
                site.patterns.shared_views.insert(id);
            }
        }
        site.rules.push(Rule::new(root));
    }

    /// Whether the site is ours to compile, once it has all its rules.
    pub(super) fn accepts(&mut self, site: &Site) -> bool {
        let is_accepted = site.can_be_compiled();
        // rustc would take it for a variable.
        if let Some((name, _)) = site.patterns.uses.first().filter(|_| !is_accepted) {
            let message = format!("the named pattern `{name}` {LEFT_TO_RUSTC}");
            self.errors.push(Error::new(name.span(), message));
        }
        is_accepted
    }

    /// Declares the names that a rule binds. Under a plain `&` they are `&` too.
    pub(super) fn declare_rule(&mut self, site: &Site, rule: usize, pattern: &mut Pat) {
        let (patterns, root) = (&site.patterns, site.rules[rule].pattern);
        if !site.can_be_compiled() {
            Misplaced(self).visit_pat_mut(pattern);
        }
        if patterns.is_foreign || self.is_idle() {
            return self.scope.declare_names_in(pattern);
        }
        let resets_mode = patterns.any(root, &|node| {
            !node.peels.is_empty() || matches!(node.form, Form::View(..) | Form::Take(..))
        });
        for binding in patterns.distinct_bindings(root) {
            let holds = match binding.capture {
                Capture::Plain if site.scrutinee.sharing == Sharing::Shared && !resets_mode => {
                    Holds::Shared
                }
                Capture::Ref => Holds::Shared,
                Capture::RefMut => Holds::Unique,
                Capture::Plain | Capture::MutValue(_) => Holds::Unknown,
            };
            self.scope.declare(&binding.name, holds);
        }
    }

    /// `None` if the site is refused, or has to wait for the answers about `cfg`.
    pub(super) fn build(&mut self, site: &Site) -> Option<Expansion> {
        if !self.configuration.questions.is_empty() {
            return None;
        }
        if let Some(error) = site.excess() {
            self.errors.push(error);
            return None;
        }
        let (mut errors, is_explained) = (site.patterns.errors.clone(), self.is_explained(site));
        let mut lowered = Lowered::new(&site.patterns, site.guards().into_iter());
        lowered.table.has_no_empty_variant =
            site.scrutinee.is_behind_reference() || site.scrutinee.declared.is_plain;
        let (findings, searched) =
            (!is_explained).then(|| Findings::with_tree(&lowered.table)).unzip();
        if let Some(findings) = findings.as_ref().filter(|_| is_editor()) {
            self.changes += 1;
            return Some(emit::editor::expand(self.names(site.number), site, &lowered, findings));
        }
        let compiled = self.compile(site, &mut lowered, searched.flatten()).or_else(|refusal| {
            errors.push(report::of_refusal(site, refusal));
            match refusal {
                Refusal::OverBudget(_) => {
                    strategy::compile(&lowered.table, Some(Strategy::Backtrack), None)
                }
                Refusal::TooDeep | Refusal::TooLong => Err(refusal),
            }
        });
        if compiled.is_err() || is_explained {
            self.errors.append(&mut errors);
        }
        let built = Built { compiled: compiled.ok()?, lowered };
        let mut expansion = emit::expand(
            self.names(site.number),
            site,
            &built.lowered,
            &built.compiled,
            findings.as_ref(),
        );
        // They stand in the site, so that a `cfg` around it turns them off too.
        expansion.declarations.extend(raise(errors));
        if is_explained {
            self.explained = Some(built);
        }
        self.changes += 1;
        Some(expansion)
    }

    /// A lint verifies that different names are different variants. Where none can speak, or where
    /// that costs little, the graph does not rely on it.
    fn compile(
        &self,
        site: &Site,
        lowered: &mut Lowered,
        mut searched: Option<Graph>,
    ) -> Result<Compiled, Refusal> {
        let asked = site.options.strategy;
        let mut tree = lowered.table.tree.clone();
        let is_unverified = |_: &AndOrTree, position: PositionId, choice: ChoiceId| {
            let nodes = lowered.case(position, choice).map_or(&[][..], |case| &case.nodes);
            let mut records =
                nodes.iter().filter(|&&it| matches!(site.patterns[it].form, Form::Record(_)));
            records.any(|&it| {
                site.patterns.head_of(it).is_some_and(|path| !self.around.linted.covers(path))
            })
        };
        if tree.doubt(is_unverified) {
            (lowered.table.tree, searched) = (tree.clone(), None);
        }
        let is_unit = |tree: &AndOrTree, choice: ChoiceId| {
            matches!(tree[choice], Choice::Constructor { unit_path: Some(_), .. })
        };
        let is_one_of_several = |tree: &AndOrTree, position: PositionId, choice: ChoiceId| {
            is_unit(tree, choice)
                && tree[position].choices.iter().any(|&it| it != choice && is_unit(tree, it))
        };
        let is_small =
            site.rules.len() <= MOST_RULES_TO_DOUBT && asked.is_none() && !self.is_explained(site);
        if is_small && tree.doubt(is_one_of_several) {
            let trusting = std::mem::replace(&mut lowered.table.tree, tree);
            match strategy::compile(&lowered.table, asked, None) {
                Ok(it) if it.measures.switches <= MOST_SWITCHES_TO_DOUBT => {
                    return Ok(it);
                }
                _ => lowered.table.tree = trusting,
            }
        }
        strategy::compile(&lowered.table, asked, searched.as_ref())
    }

    pub(super) fn is_explained(&self, site: &Site) -> bool {
        site.number == 0 && self.explains
    }
}
