//! From the chosen rule to its bindings.
//!
//! Only the types tell whether a name is a copy or has to be taken. So both are written, and a gate
//! turns one of them off. `Neg(x)` becomes:
//!
//! ```text
//! match if gate0.copies() { gate0.copy(field1, slot1) } else { gate0.taking(); /* walk */ } {
//!     x => body
//! }
//! ```
//!
//! [`sources`] decides where each name comes from, [`slots`] and [`walk`] fetch it from there, and
//! [`declare`] binds it.

pub mod declare;
mod shared;
pub mod slots;
mod sources;
mod walk;
mod ways;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens as _, quote};

use super::access::{Access, Start};
use super::level::Context;
use super::names::Names;
use super::typing::modes::Modes;
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Capture, Fields, Form, Node};
use crate::syntax::rule::{Lasts, Rule, Variable};
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};
use declare::{Bindings, Declaration};
use slots::{Slots, Values};
use sources::{Source, Sources};
use walk::{InHand, Walk};
use ways::{Link, Ways};

/// From this many rules that bind, each walk goes into a closure, and so has a stack frame of its own.
const RULES_FOR_A_FRAME: usize = 3;
/// With more variants than this, each rule has its own gate and ways.
const MOST_CASES_TO_SHARE: usize = 32;

pub struct Binder<'a> {
    cx: Context<'a>,
    site: &'a Site,
    modes: &'a Modes,
    access: &'a Access<'a>,
    ways: Ways<'a>,
    /// The gate for each list of fields.
    gates: Map<String, Ident>,
    /// Whether walks get a stack frame of their own, and hand over what they do not bind.
    walks_apart: bool,
    declarations: TokenStream,
    /// Code that tells each gate its types. It is never run.
    pub questions: TokenStream,
    /// The positions whose slots are read.
    pub slots: BTreeSet<PositionId>,
}

/// The rule whose names are being bound.
struct Binding<'a> {
    root: PatternId,
    slots: Slots<'a>,
    declarations: Vec<Declaration>,
    owners: Vec<Ident>,
    /// The declaration of a gate that no other rule has.
    own_gate: Option<TokenStream>,
    is_reborrowed: bool,
}

impl<'a> Binder<'a> {
    pub fn new(cx: Context<'a>, site: &'a Site, modes: &'a Modes, access: &'a Access<'a>) -> Self {
        let binding = site
            .rules
            .iter()
            .filter(|rule| cx.patterns.any(rule.pattern, &|it| it.binding().is_some()));
        let walks_apart = binding.count() >= RULES_FOR_A_FRAME
            || !site.options.is_synchronous
            || matches!(site.kind, Kind::Test);
        let ways = Ways::new(cx.names, cx.lowered[ROOT_SHAPE].cases.len() <= MOST_CASES_TO_SHARE);
        let (gates, declarations, questions, slots) = Default::default();
        let mut binder = Self {
            cx,
            site,
            modes,
            access,
            ways,
            gates,
            walks_apart,
            declarations,
            questions,
            slots,
        };
        if access.has_gate() {
            binder.declare_gate(&cx.names.word("gate"));
        }
        binder
    }

    pub fn declarations(&self) -> TokenStream {
        [self.declarations.clone(), self.ways.declarations()].into_iter().collect()
    }

    /// For each rule, the first that has the same walk.
    pub fn leaders(&self, variables: &[Vec<Variable>]) -> Vec<usize> {
        self.modes
            .root
            .as_ref()
            .and_then(|_| shared::leaders(self.cx, self.site, variables))
            .unwrap_or_else(|| (0..variables.len()).collect())
    }

    /// `first` are statements that have to run before the names are bound.
    pub fn bind(&mut self, rule: &Rule, variables: &[Variable], first: &TokenStream) -> Bindings {
        let (cx, access, root) = (self.cx, self.access, rule.pattern);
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
        let is_by_value = |&id: &PatternId| {
            cx.patterns[id].binding().is_some_and(|it| !it.capture.is_by_reference())
        };
        let gated: Vec<&Variable> = variables
            .iter()
            .filter(|it| {
                sources.get(it.bindings[0]) == Source::Walk
                    && it.bindings.iter().any(|id| is_by_value(id) && !is_whole(*id))
            })
            .collect();
        let is_reborrowed = self.is_reborrowed(root, &gated, variables);
        let mut binding = Binding {
            is_reborrowed,
            root,
            slots: Slots::new(cx, self.modes, variables),
            declarations: declare::declarations(cx, rule, variables, &mut self.declarations),
            owners: Vec::new(),
            own_gate: None,
        };
        // The body of a rule with an `if let` guard comes before the others.
        let found = rule.has_if_let_guard().then(|| std::mem::take(&mut self.ways.found));
        let must_take = cx.patterns.any(root, &|node| matches!(node.form, Form::Take(..)));
        if !is_reborrowed || rule.guard.is_some() {
            let has_slot =
                |&id: &PatternId| matches!(cx.patterns[id].form, Form::Bind(..) | Form::Take(..));
            self.slots.extend(
                cx.patterns
                    .within(root)
                    .into_iter()
                    .filter(has_slot)
                    .map(|id| cx.lowered[id].position),
            );
        }
        let (value, has_leftovers) = if is_reborrowed {
            self.taken(&mut binding, &sources, None)
        } else if must_take {
            self.open_site_gate(&quote!(()), true);
            (self.branch(&mut binding, &sources, None, true), false)
        } else if gated.is_empty() {
            (self.branch(&mut binding, &sources, None, false), false)
        } else {
            self.gated(&mut binding, &sources, &gated)
        };
        self.ways.found = found.unwrap_or(std::mem::take(&mut self.ways.found));
        // A `match` keeps its value until the body ends, but a `let` needs a name for that.
        let leftovers = has_leftovers.then(|| match self.site.kind {
            Kind::Match { .. } | Kind::Condition(..) => quote!(_),
            _ => cx.names.word("leftovers").into_token_stream(),
        });
        let patterns =
            leftovers.into_iter().chain(binding.declarations.into_iter().map(|it| it.pattern));
        let (owners, gate) = (&binding.owners, binding.own_gate);
        let ways =
            cx.names.inferred(&self.ways.own.as_mut().map(std::mem::take).unwrap_or_default());
        let pattern = tuple(patterns.collect());
        let is_idle = variables.iter().all(|it| it.lasts == Lasts::ThroughGuard) && !must_take;
        let bindings = Bindings {
            before: quote!(#first #gate #ways #(let mut #owners;)*),
            value,
            has_leftovers,
            pattern: if is_idle { TokenStream::new() } else { pattern },
            after: declare::after_guard(rule, variables, self.modes.root.is_some()),
        };
        if self.modes.root.is_none() || is_reborrowed { bindings } else { bindings.in_tuple() }
    }

    /// For a rule that gets its values from the walk of another.
    pub fn bind_like(
        &mut self,
        leader: &Bindings,
        rule: &Rule,
        variables: &[Variable],
    ) -> Bindings {
        if rule.guard.is_some() {
            self.slots.extend(variables.iter().map(|it| self.cx.lowered[it.bindings[0]].position));
        }
        let names = variables.iter().map(|it| it.name.to_token_stream());
        let parts: Vec<TokenStream> =
            leader.has_leftovers.then(|| quote!(_)).into_iter().chain(names).collect();
        let is_tuple =
            matches!(leader.pattern.clone().into_iter().next(), Some(TokenTree::Group(_)));
        let pattern = if is_tuple { quote!((#(#parts,)*)) } else { tuple(parts) };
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

    /// The names by way of a walk, and whether what it leaves over comes before them.
    fn taken(
        &mut self,
        binding: &mut Binding<'a>,
        sources: &Sources<'a>,
        gate: Option<&Ident>,
    ) -> (TokenStream, bool) {
        match self.start_apart(binding.root, sources) {
            Some(start) => (self.apart(binding, sources, start, gate), start == Start::Take),
            None => (self.branch(binding, sources, None, true), false),
        }
    }

    fn gated(
        &mut self,
        binding: &mut Binding<'a>,
        sources: &Sources<'a>,
        gated: &[&Variable],
    ) -> (TokenStream, bool) {
        let fields: Vec<TokenStream> =
            gated.iter().filter_map(|it| binding.slots.field(it.bindings[0], false)).collect();
        let types = quote!((#(#fields.value(),)*));
        let (count, key) = (self.gates.len(), types.to_string());
        let gate = self.gates.entry(key).or_insert(self.cx.names.local("gate", count)).clone();
        let runtime = self.cx.names.runtime;
        if self.ways.own.is_some() {
            let ask = self.cx.names.never_run(&quote!(#gate.ask(#types);));
            binding.own_gate = Some(quote!(let #gate = #runtime::Gate::new(0); #ask));
            self.open_site_gate(&types, false);
        } else if self.gates.len() > count {
            self.declare_gate(&gate);
            self.questions.extend(quote!(#gate.ask(#types);));
            self.open_site_gate(&types, false);
        }
        let copying = sources.copying(gated.iter().copied());
        let mut copies = Values::default();
        let copied = self.values(binding, &copying, Some(&gate), false, &mut copies);
        let (taken, has_leftovers) = self.taken(binding, sources, Some(&gate));
        let none = has_leftovers.then(|| quote!(#runtime::None));
        let (steps, copied) = (copies.steps, tuple(none.into_iter().chain(copied).collect()));
        let value = quote! {
            if #gate.copies() { #steps #copied } else { #gate.taking(); #[allow(unreachable_code)] #taken }
        };
        (value, has_leftovers)
    }

    fn declare_gate(&mut self, gate: &Ident) {
        let runtime = self.cx.names.runtime;
        self.declarations.extend(quote!(let #gate = #runtime::Gate::new(0);));
    }

    /// Has the value taken up front, where that is how it is held, unless `types` are `Copy`.
    fn open_site_gate(&mut self, types: &TokenStream, is_forced: bool) {
        let (gate, runtime) = (self.cx.names.word("gate"), self.cx.names.runtime);
        let types = if is_forced { quote!(#runtime::Held::Full(#types)) } else { types.clone() };
        self.questions.extend(self.access.has_gate().then(|| quote!(#gate.ask(#types);)));
    }

    fn branch(
        &mut self,
        binding: &mut Binding<'a>,
        sources: &Sources<'a>,
        gate: Option<&Ident>,
        takes: bool,
    ) -> TokenStream {
        let mut values = Values::default();
        let names = self.values(binding, sources, gate, takes, &mut values);
        let (steps, value) = (values.steps, (!names.is_empty()).then(|| tuple(names)));
        value.clone().filter(|_| steps.is_empty()).unwrap_or_else(|| quote!({ #steps #value }))
    }

    /// The value of each name, after the steps that it adds to `values`.
    fn values(
        &mut self,
        binding: &mut Binding<'a>,
        sources: &Sources<'a>,
        gate: Option<&Ident>,
        takes: bool,
        values: &mut Values,
    ) -> Vec<TokenStream> {
        let start = self.start(binding.root, sources, takes);
        from_slots(binding, sources, gate, values);
        let root = binding.root;
        self.walk(binding, sources, start, None).visit(root, InHand::Root(start), values);
        fitted(binding, std::mem::take(&mut values.of))
    }

    fn walk<'w>(
        &'w mut self,
        binding: &'w mut Binding<'a>,
        sources: &'w Sources<'a>,
        start: Option<Start>,
        leftovers: Option<Vec<Vec<Ident>>>,
    ) -> Walk<'a, 'w> {
        let conversion = if start == Some(Start::Lend) && !self.access.is_plainly_unique() {
            "Captured"
        } else {
            "Movable"
        };
        let (slots, owners) = (&binding.slots, &mut binding.owners);
        Walk {
            root: binding.root,
            is_reborrowed: binding.is_reborrowed,
            slots,
            access: self.access,
            sources,
            ways: &mut self.ways,
            owners,
            leftovers,
            conversion,
        }
    }

    fn start(&self, root: PatternId, sources: &Sources<'_>, takes: bool) -> Option<Start> {
        let (patterns, access) = (self.cx.patterns, self.access);
        let capture = |id: PatternId| patterns[id].binding().map(|it| it.capture);
        let is_unique =
            sources.walked(root).into_iter().any(|id| matches!(capture(id), Some(Capture::RefMut)));
        let takes = takes && sources.only_borrows(root).is_none();
        match access.start_to_take() {
            Some(Start::Lend) if is_unique => Some(Start::BorrowUniquely),
            start if takes => start,
            // What a `&mut` inside the value points to outlives the value, and needs no `mut` on it.
            Some(Start::Take)
                if is_unique
                    && patterns.any(root, &Node::is_under_unique)
                    && !access.is_projected()
                    && !access.has_gate() =>
            {
                Some(Start::Take)
            }
            _ if is_unique => Some(Start::BorrowUniquely),
            _ => access.may_change().then_some(Start::Borrow),
        }
    }

    /// The start of a walk that can run in a closure: it must name all that it leaves over.
    fn start_apart(&self, root: PatternId, sources: &Sources<'_>) -> Option<Start> {
        let (patterns, start) = (self.cx.patterns, self.start(root, sources, true)?);
        let fits = |id: PatternId| match &patterns[id].form {
            _ if !sources.has_work(id) => true,
            Form::Bind(it, _) => {
                self.cx.lowered[id].position != ROOT && !it.capture.is_by_reference()
            }
            Form::Record(it) => {
                start != Start::Take
                    || matches!(
                        it.fields,
                        Fields::Numbered { back: None, .. } | Fields::Named { has_rest: false, .. }
                    )
            }
            form => matches!(form, Form::Or(_) | Form::All(_)),
        };
        let is_simple = patterns.within(root).into_iter().all(fits);
        (self.walks_apart
            && is_simple
            && !self.access.is_open(root)
            && !(start == Start::Take && self.access.is_projected() && !self.access.may_change()))
        .then_some(start)
    }

    fn apart(
        &mut self,
        binding: &mut Binding<'a>,
        sources: &Sources<'a>,
        start: Start,
        gate: Option<&Ident>,
    ) -> TokenStream {
        let (runtime, root, name) =
            (self.cx.names.runtime, binding.root, self.cx.names.word("start"));
        let modes = self.modes;
        let (mut outside, mut inside) = (Values::default(), Values::default());
        from_slots(binding, sources, None, &mut outside);
        let handle = self.ways.first(name.clone(), Link::Start(start), start != Start::Take);
        let mut walk = self.walk(binding, sources, Some(start), Some(Vec::new()));
        // Each step that a large value takes is another copy of it on the stack.
        let (call, first) = match (start, &modes.root) {
            (Start::Take, Some(field)) => (quote!(#field.apart), walk.value(root)),
            _ => (quote!(#runtime::apart), walk.start(root, start)),
        };
        walk.visit(root, InHand::Handle(handle), &mut inside);
        // Inner parts are dropped first, as their owners would be.
        let optional = if walk.has_alternatives() {
            walk.leftovers.iter().flatten().flatten().cloned().collect()
        } else {
            Vec::new()
        };
        let leftovers: Vec<Ident> = walk.leftovers.into_iter().flatten().rev().flatten().collect();
        let kept = (start == Start::Take).then(|| quote!(#runtime::Some((#(#leftovers,)*))));
        inside.of.extend(outside.of);
        let value = tuple(kept.into_iter().chain(fitted(binding, inside.of)).collect());
        let (before, steps) = (outside.steps, inside.steps);
        // A `&mut` passes no way that holds anything, so the closure can have copies of them.
        let capture =
            (start != Start::Take && self.access.is_plainly_unique()).then(|| quote!(move));
        let (gate, inlined) = (gate.into_iter(), Names::inlined());
        let call = quote! {
            #call(#first, #inlined #capture |#name| { #(#gate.taking();)* #(let mut #optional = #runtime::None;)* #steps #value })
        };
        if before.is_empty() { call } else { quote!({ #before #call }) }
    }

    /// For a guard: statements, and a reference to a place of each name's type.
    pub fn lend(&self, root: PatternId, variables: &[Variable]) -> TokenStream {
        let (cx, slots) = (self.cx, Slots::new(self.cx, self.modes, variables));
        let (runtime, mut lenders, mut values) = (cx.names.runtime, Vec::new(), Values::default());
        let unread: Vec<PatternId> = variables
            .iter()
            .filter(|it| !it.is_in_guard)
            .flat_map(|it| it.bindings.clone())
            .collect();
        let mut lend = |id: PatternId| {
            if unread.contains(&id) {
                return Some(quote!(&#runtime::Unread));
            }
            let (lender, seen) = (cx.names.local("lender", id), slots.seen(id));
            let seen = quote!({ #lender = #seen; &#lender });
            lenders.push(lender);
            Some(slots.field(id, true).map_or(seen.clone(), |field| quote!(#field.lend(#seen))))
        };
        slots.collect(root, &mut lend, &mut values);
        let (steps, lent, values) =
            (values.steps, cx.names.word("lent"), slots.in_order(values.of));
        quote!(#(let #lenders;)* #steps let #lent = (#(#values,)*);)
    }
}

/// Adds the names that come from slots. They are made first if a walk is to follow.
fn from_slots(
    binding: &Binding<'_>,
    sources: &Sources<'_>,
    gate: Option<&Ident>,
    values: &mut Values,
) {
    let slots = &binding.slots;
    let mut value = |id: PatternId| match (sources.get(id), gate) {
        (Source::Copied, Some(gate)) => Some(slots.copied(id, gate)),
        (Source::Shared, _) => Some(slots.convert(id, "Movable", slots.seen(id))),
        (Source::Overlapping, _) => Some(slots.convert(id, "Overlapping", slots.seen(id))),
        _ => None,
    };
    slots.collect(binding.root, &mut value, values);
    if sources.has_work(binding.root) {
        for (id, value) in &mut values.of {
            let name = slots.name(*id);
            values.steps.extend(quote!(let #name = #value;));
            *value = name.into_token_stream();
        }
    }
}

fn fitted(binding: &Binding<'_>, values: Vec<(PatternId, TokenStream)>) -> Vec<TokenStream> {
    let values = binding.slots.in_order(values).into_iter().zip(&binding.declarations);
    values.map(|(value, declaration)| declaration.fitted(value)).collect()
}

/// One part stands for itself, which spares a temporary.
pub fn tuple(mut parts: Vec<TokenStream>) -> TokenStream {
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}
