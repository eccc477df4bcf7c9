//! How long the results of views live. One may be the guard of a lock, so none outlives its use.
//!
//! ```text
//! let mut memo4 = Memo::EMPTY;      // before the choice if a body gets a part of it, else inside
//! drop(memo4);                      // at the start of each other body
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::level::Context;
use crate::compile::and_or::PositionId;
use crate::syntax::rule::{Lasts, Rule, Variable};
use crate::syntax::scrutinee::Origin;
use crate::syntax::site::{Kind, Site};

pub struct Memos<'a> {
    cx: Context<'a>,
    all: BTreeSet<PositionId>,
    /// Those that some body gets a part of.
    lasting: BTreeSet<PositionId>,
    /// Whether they may borrow from a temporary of a condition, and so have to be temporaries too.
    are_temporaries: bool,
}

impl<'a> Memos<'a> {
    pub fn new(cx: Context<'a>, site: &Site, variables: &[Vec<Variable>]) -> Self {
        let views = cx.lowered.shapes().flat_map(|shape| cx.lowered[shape].views());
        Self {
            cx,
            all: views.flat_map(|(_, result)| cx.lowered[result].positions.clone()).collect(),
            lasting: variables.iter().flat_map(|it| beneath(cx, it)).collect(),
            are_temporaries: matches!(site.kind, Kind::Condition(..) | Kind::Test)
                && !matches!(site.scrutinee.origin, Origin::Variable(..)),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Statements for before the site.
    pub fn declarations(&self) -> TokenStream {
        let names = self.names(self.lasting.iter());
        if self.are_temporaries { quote!(#(let #names;)*) } else { self.declare(&names) }
    }

    /// The variables that are to point to temporaries, which follow the matched expression.
    pub fn temporaries(&self) -> Vec<Ident> {
        self.names(self.lasting.iter().filter(|_| self.are_temporaries))
    }

    /// Statements for the start of the choice.
    pub fn passing(&self) -> TokenStream {
        self.declare(&self.names(self.all.difference(&self.lasting)))
    }

    /// Drops what the body of `rule` does not need. An inner result may borrow from an outer.
    pub fn release(&self, rule: Option<&Rule>, variables: &[Variable]) -> TokenStream {
        let alive =
            if rule.is_some_and(Rule::has_if_let_guard) { &self.all } else { &self.lasting };
        let (runtime, needed) = (self.cx.names.runtime, beneath(self.cx, variables));
        let names = self
            .names(alive.difference(&needed).filter(|_| !self.are_temporaries))
            .into_iter()
            .rev();
        quote!(#(#runtime::drop(#names);)*)
    }

    fn names<'p>(&self, positions: impl Iterator<Item = &'p PositionId>) -> Vec<Ident> {
        positions.map(|&position| self.cx.names.local("memo", position)).collect()
    }

    fn declare(&self, names: &[Ident]) -> TokenStream {
        let runtime = self.cx.names.runtime;
        quote!(#(let mut #names = #runtime::Memo::EMPTY;)*)
    }
}

/// The results of views from which a body gets some of `variables`.
fn beneath(cx: Context<'_>, variables: &[Variable]) -> BTreeSet<PositionId> {
    let lowered = cx.lowered;
    let bindings =
        variables.iter().filter(|it| it.lasts != Lasts::ThroughGuard).flat_map(|it| &it.bindings);
    let above = bindings.flat_map(|&id| {
        std::iter::successors(Some(lowered[id].position), |&it| lowered.parent(it))
    });
    above
        .filter(|&it| lowered.parent(it).is_some_and(|call| lowered.table.tree.is_view(call)))
        .collect()
}
