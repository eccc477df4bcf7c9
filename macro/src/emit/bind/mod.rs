//! From the chosen rule to its bindings.
//!
//! Only the types tell whether a name is a copy or has to be taken. So both are written, and a gate
//! turns one of them off. `Neg(x)` becomes:
//!
//! ```text
//! match if copies(gate) { /* copy from the slot */ } else { /* walk */ } {
//!     x => body
//! }
//! ```
//!
//! [`sources`] decides where each name comes from, [`fetch`] gets it from [`slots`] or by a [`walk`],
//! and [`declare`] binds it.

pub mod declare;
mod fetch;
mod gates;
mod shared;
pub mod slots;
mod sources;
mod walk;
mod ways;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens as _, quote};

use super::access::Access;
use super::level::Context;
use super::names::tuple;
use super::store::Store;
use super::typing::modes::Modes;
use crate::compile::and_or::ROOT;
use crate::compile::siblings::Siblings;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Capture, Form, Node};
use crate::syntax::rule::{Rule, Variable};
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::Append as _;
use declare::Bindings;
use fetch::Fetcher;
use gates::Gates;
use slots::Slots;
use sources::{Source, Sources};
use ways::Ways;

/// From this many rules that bind, each walk goes into a closure, and so has a stack frame of its own.
const RULES_FOR_A_FRAME: usize = 3;
/// With more variants than this, rules have little in common, and each gets its own ways.
/// rustc is slow while the types of many are open.
const MOST_CASES_TO_SHARE: usize = 32;

pub struct Binder<'a> {
    cx: Context<'a>,
    site: &'a Site,
    modes: &'a Modes,
    access: &'a Access<'a>,
    store: &'a Store<'a>,
    ways: Ways<'a>,
    pub gates: Gates<'a>,
    /// Only where walks get a stack frame of their own, and hand over what they do not bind.
    siblings: Option<Siblings<'a>>,
    /// Whether the bindings stand inside the evaluation.
    is_inside: bool,
    items: TokenStream,
}

impl<'a> Binder<'a> {
    pub fn new(
        cx: Context<'a>,
        site: &'a Site,
        modes: &'a Modes,
        access: &'a Access<'a>,
        store: &'a Store<'a>,
        is_inside: bool,
    ) -> Self {
        let binds = |node: &Node| matches!(node.form, Form::Bind(..) | Form::Take(..));
        let binding = site.rules.iter().filter(|it| cx.patterns.any(it.pattern, &binds)).count();
        let walks_apart = binding >= RULES_FOR_A_FRAME
            || !site.options.is_synchronous
            || matches!(site.kind, Kind::Test);
        let (ways, gates) =
            (Ways::new(cx.names), Gates::new(cx.names, access.gate(), binding == 1, is_inside));
        let siblings =
            (walks_apart && !modes.only_borrows()).then(|| Siblings::new(&cx.lowered.table));
        Self {
            cx,
            site,
            modes,
            access,
            store,
            ways,
            gates,
            siblings,
            is_inside,
            items: TokenStream::new(),
        }
    }

    /// Statements for before the choice. Unless they stand inside the evaluation, some wait for it.
    pub fn declarations(&self) -> (TokenStream, TokenStream) {
        let (items, (ways, ready)) = (&self.items, self.ways.declarations(self.is_inside));
        let gates = self.gates.declarations();
        (quote!(#items #ways #gates), ready)
    }

    /// For each rule, the first that has the same walk.
    pub fn leaders(&self, variables: &[Vec<Variable>]) -> Option<Vec<usize>> {
        self.is_inside.then(|| shared::leaders(self.cx, self.site, variables))?
    }

    /// `first` are statements that have to run before the names are bound. With `is_leader` other
    /// rules get the same values.
    pub fn bind(
        &mut self,
        rule: &Rule,
        variables: &[Variable],
        first: &TokenStream,
        is_leader: bool,
    ) -> Bindings {
        let (cx, access, root) = (self.cx, self.access, rule.pattern);
        let (sources, gated) = self.sources(root, variables);
        let is_reborrowed = self.is_reborrowed(root, &gated, variables);
        // The body of a rule with an `if let` guard comes before the others.
        let found = rule.has_if_let_guard().then(|| std::mem::take(&mut self.ways.found));
        let declarations = &declare::declarations(cx, rule, variables, &mut self.items);
        let (slots, ways, siblings) = (
            Slots::new(cx, self.modes, self.store, variables),
            &mut self.ways,
            self.siblings.as_ref(),
        );
        let mut fetcher = Fetcher {
            cx,
            access,
            ways,
            root,
            slots,
            declarations,
            owners: Vec::new(),
            is_reborrowed,
            siblings,
        };
        let (must_take, mut before) =
            (cx.patterns.any(root, &|node| matches!(node.form, Form::Take(..))), first.clone());
        let mut patterns = Vec::from_iter(declarations.iter().map(|it| it.pattern.clone()));
        let only_borrows = self.modes.only_borrows() && !must_take;
        let (value, has_leftovers) =
            if only_borrows && !is_leader && matches!(self.site.kind, Kind::Match { .. }) {
                // A tuple of the values would take as much stack again.
                let (steps, mut values) = fetcher.values(&sources, None, false);
                let (last, early) = (values.pop(), patterns.drain(..values.len()));
                before.add(quote!(#steps #(let #early = #values;)*));
                (last.unwrap_or_default(), false)
            } else if is_reborrowed {
                fetcher.taken(&sources, None)
            } else if must_take {
                self.gates.always_take();
                (fetcher.branch(&sources, true), false)
            } else if gated.is_empty() {
                (fetcher.branch(&sources, false), false)
            } else {
                let fields =
                    gated.iter().filter_map(|it| fetcher.slots.field(it.bindings[0], false));
                let (gate, own) = self.gates.about(&Vec::from_iter(fields));
                before.extend(own);
                fetcher.gated(&sources, &gated, &gate)
            };
        let owners = fetcher.owners;
        if cx.lowered[ROOT_SHAPE].cases.len() > MOST_CASES_TO_SHARE && self.site.rules.len() > 2 {
            before.extend(
                std::mem::replace(&mut self.ways, Ways::new(cx.names)).declarations(true).0,
            );
        }
        before.add(quote!(#(let mut #owners;)*));
        if let Some(found) = found {
            self.ways.found = found;
        }

        // A `match` keeps its value until the body ends, but a `let` needs a name for that.
        let leftovers = has_leftovers.then(|| match self.site.kind {
            Kind::Match { .. } | Kind::Condition(..) => quote!(_),
            _ => cx.names.word("leftovers").into_token_stream(),
        });
        let pattern = if declarations.is_empty() && !must_take {
            TokenStream::new()
        } else {
            tuple(leftovers.into_iter().chain(patterns).collect())
        };
        let after = declare::after_guard(rule, variables, !self.modes.only_borrows());
        let bindings = Bindings { before, value, has_leftovers, pattern, after };
        let is_whole = cx.patterns[root].binding().is_some() && gated.is_empty();
        if only_borrows || is_reborrowed || is_whole { bindings } else { bindings.in_tuple() }
    }

    /// Where each name comes from, and those of them that are taken unless they are `Copy`.
    fn sources<'v>(
        &self,
        root: PatternId,
        variables: &'v [Variable],
    ) -> (Sources<'a>, Vec<&'v Variable>) {
        let (cx, access) = (self.cx, self.access);
        let is_whole = |id: PatternId| {
            let node = &cx.patterns[id];
            cx.lowered[id].position == ROOT
                && node.peels.is_empty()
                && node.binding().is_some()
                && access.can_give_whole()
                && !self.modes.is_result(id)
        };
        let can_take = |id: PatternId| access.start_to_take().is_some() || is_whole(id);
        let sources = Sources::of(cx.patterns, self.modes, root, variables, can_take);
        let is_part_by_value = |&id: &PatternId| {
            cx.patterns[id].binding().is_some_and(|it| !it.capture.is_by_reference())
                && !is_whole(id)
        };
        let is_gated = |it: &&Variable| {
            sources.get(it.bindings[0]) == Source::Walk && it.bindings.iter().any(is_part_by_value)
        };
        let gated = variables.iter().filter(is_gated).collect();
        (sources, gated)
    }

    /// For a rule that gets its values from the walk of another.
    pub fn bind_like(leader: &Bindings, rule: &Rule, variables: &[Variable]) -> Bindings {
        let names = variables.iter().map(|it| it.name.to_token_stream());
        let parts: Vec<TokenStream> =
            leader.has_leftovers.then(|| quote!(_)).into_iter().chain(names).collect();
        let is_tuple =
            matches!(leader.pattern.clone().into_iter().next(), Some(TokenTree::Group(_)));
        let pattern = if is_tuple { quote!((#(#parts,)* ..)) } else { tuple(parts) };
        Bindings {
            pattern,
            after: declare::after_guard(rule, variables, true),
            ..Bindings::default()
        }
    }

    /// Whether all names come from reborrowing a `&mut` that nothing else has borrowed. That moves
    /// nothing, so it needs no gate.
    fn is_reborrowed(&self, root: PatternId, gated: &[&Variable], variables: &[Variable]) -> bool {
        let is_special = |node: &Node| {
            !node.peels.is_empty()
                || matches!(node.form, Form::View(..) | Form::Take(..))
                || node.binding().is_some_and(|it| !matches!(it.capture, Capture::Plain))
        };
        self.access.is_plainly_unique()
            && self.site.scrutinee.is_unborrowed
            && !gated.is_empty()
            && gated.len() == variables.len()
            && !self.cx.patterns.any(root, &is_special)
    }

    /// For a guard: statements, and a reference to a place of each name's type.
    pub fn lend(&self, root: PatternId, variables: &[Variable]) -> TokenStream {
        Slots::new(self.cx, self.modes, self.store, variables).lend(root, variables)
    }
}
