//! One expression for the values of a rule's names, from slots and by a walk.
//!
//! In a large table the walk runs in a closure, whose stack frame is gone before the body recurses.
//! It then hands over the parts that the rule does not bind:
//!
//! ```text
//! field0.apart(e, move |start| { /* the walk */ (Some((part3,)), x) })
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};

use super::declare::Declaration;
use super::slots::{Slots, Values};
use super::sources::{Source, Sources};
use super::walk::{HOLDER, InHand, Walk};
use super::ways::{Link, Ways};
use crate::compile::and_or::ROOT;
use crate::compile::siblings::Siblings;
use crate::compile::table::PatternId;
use crate::emit::access::{Access, Start};
use crate::emit::level::Context;
use crate::emit::names::{Names, tuple};
use crate::syntax::pattern::{Capture, Fields, Form, Node};
use crate::syntax::rule::Variable;
use crate::syntax::tokens::{Append as _, name_of};

pub struct Fetcher<'a, 'f> {
    pub cx: Context<'a>,
    pub access: &'a Access<'a>,
    pub ways: &'f mut Ways<'a>,
    pub root: PatternId,
    pub slots: Slots<'a>,
    pub declarations: &'f [Declaration],
    /// The variables that must last through the rule's body.
    pub owners: Vec<Ident>,
    pub is_reborrowed: bool,
    /// `None` where no walk is to run in a closure.
    pub siblings: Option<&'f Siblings<'a>>,
}

impl<'a> Fetcher<'a, '_> {
    /// The names by way of a walk, and whether what it leaves over comes before them.
    pub fn taken(&mut self, sources: &Sources<'a>, gate: Option<&Ident>) -> (TokenStream, bool) {
        match self.start_apart(self.root, sources) {
            Some(start) => self.apart(sources, start, gate),
            None => (self.branch(sources, true), false),
        }
    }

    /// The same, or copies of `gated` if the gate says that they are `Copy`.
    pub fn gated(
        &mut self,
        sources: &Sources<'a>,
        gated: &[&Variable],
        gate: &Ident,
    ) -> (TokenStream, bool) {
        let runtime = self.cx.names.runtime;
        let (steps, copied) =
            self.values(&sources.copying(gated.iter().copied()), Some(gate), false);
        let (taken, has_leftovers) = self.taken(sources, Some(gate));
        let none = has_leftovers.then(|| quote!(#runtime::None));
        let copied = tuple(none.into_iter().chain(copied).collect());
        let value = quote!({
            #[allow(unreachable_code)]
            if #runtime::copies(#gate) { #runtime::copying(#gate); #steps #copied }
            else { #runtime::taking(#gate); #taken }
        });
        (value, has_leftovers)
    }

    /// An expression for the names. With `takes` those by value are moved.
    pub fn branch(&mut self, sources: &Sources<'a>, takes: bool) -> TokenStream {
        let (steps, names) = self.values(sources, None, takes);
        let value = (!names.is_empty()).then(|| tuple(names));
        value.clone().filter(|_| steps.is_empty()).unwrap_or_else(|| quote!({ #steps #value }))
    }

    /// Statements, and then the value of each name.
    pub fn values(
        &mut self,
        sources: &Sources<'a>,
        gate: Option<&Ident>,
        takes: bool,
    ) -> (TokenStream, Vec<TokenStream>) {
        let (root, mut values) = (self.root, Values::default());
        let start = self.start(root, sources, takes);
        self.add_from_slots(sources, gate, &mut values);
        self.walk(sources, start, None).visit(root, InHand::Root(start), &mut values);
        (values.steps, self.fitted(values.of))
    }

    fn walk<'w>(
        &'w mut self,
        sources: &'w Sources<'a>,
        start: Option<Start>,
        leftovers: Option<Vec<Vec<Ident>>>,
    ) -> Walk<'a, 'w> {
        let conversion = if start == Some(Start::Lend) && !self.access.is_plainly_unique() {
            "Captured"
        } else {
            "Movable"
        };
        let (patterns, slots, owners) = (self.cx.patterns, &self.slots, &mut self.owners);
        let is_overlaid = |node: &Node| match node.form {
            Form::Bind(_, inner) => !matches!(patterns[inner].form, Form::Wild),
            _ => node.is_extension(),
        };
        let names = patterns.distinct_bindings(self.root);
        let texts: BTreeSet<String> = names
            .iter()
            .map(|it| name_of(&it.name))
            .filter(|it| !it.starts_with("__") && !it.starts_with(HOLDER))
            .collect();
        Walk {
            root: self.root,
            has_plain_names: start == Some(Start::Take)
                && texts.len() == names.len()
                && !patterns.any(self.root, &is_overlaid),
            is_reborrowed: self.is_reborrowed,
            slots,
            access: self.access,
            sources,
            ways: self.ways,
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
                    && access.gate().is_none() =>
            {
                Some(Start::Take)
            }
            _ if is_unique => Some(Start::BorrowUniquely),
            _ => access.may_change().then_some(Start::Borrow),
        }
    }

    /// The start of a walk that can run in a closure: it must name all that it leaves over.
    fn start_apart(&self, root: PatternId, sources: &Sources<'_>) -> Option<Start> {
        let (patterns, siblings) = (self.cx.patterns, self.siblings?);
        let start = self.start(root, sources, true)?;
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
        (is_simple
            && (start != Start::Take || !self.may_split_drop_type(sources, siblings, root, &[]))
            && !self.access.is_open(root)
            && !(start == Start::Take && self.access.is_projected() && !self.access.may_change()))
        .then_some(start)
    }

    /// A record with a `Drop` of its own has to stay whole, and may give only copies. One that
    /// holds all the names has none, as some name is moved. Nor has any other of its type.
    fn may_split_drop_type(
        &self,
        sources: &Sources<'_>,
        siblings: &Siblings<'_>,
        id: PatternId,
        harmless: &[&str],
    ) -> bool {
        let (patterns, mut harmless) = (self.cx.patterns, harmless.to_vec());
        let names = |id: PatternId| self.slots.count_names(&sources.walked(id));
        match patterns.path_of(id) {
            _ if !sources.is_walked(id) => return false,
            Some(path) if harmless.iter().any(|it| siblings.are_akin(it, path)) => {}
            Some(path) if names(id) == names(self.root) => harmless.push(path),
            Some(_) => return true,
            None => {}
        }
        let mut parts = patterns[id].parts().iter().copied();
        parts.any(|part| self.may_split_drop_type(sources, siblings, part, &harmless))
    }

    fn apart(
        &mut self,
        sources: &Sources<'a>,
        start: Start,
        gate: Option<&Ident>,
    ) -> (TokenStream, bool) {
        let (runtime, root, name) = (self.cx.names.runtime, self.root, self.cx.names.word("start"));
        let modes = self.slots.modes;
        let (mut outside, mut inside) = (Values::default(), Values::default());
        self.add_from_slots(sources, None, &mut outside);
        let handle = self.ways.first(name.clone(), Link::Start(start), start != Start::Take);
        let mut walk = self.walk(sources, Some(start), Some(Vec::new()));
        // Each step that a large value takes is another copy of it on the stack.
        let (call, first) = match (start == Start::Take).then(|| modes.root()).flatten() {
            Some(field) => (quote!(#field.apart), walk.value(root)),
            None => (quote!(#runtime::apart), walk.start(root, start)),
        };
        walk.visit(root, InHand::Handle(handle), &mut inside);
        // Inner parts are dropped first, as their owners would be.
        let optional = if walk.has_alternatives() {
            walk.leftovers.iter().flatten().flatten().cloned().collect()
        } else {
            Vec::new()
        };
        let leftovers: Vec<Ident> = walk.leftovers.into_iter().flatten().rev().flatten().collect();
        let has_leftovers = !leftovers.is_empty();
        let kept = has_leftovers.then(|| quote!(#runtime::Some((#(#leftovers,)*))));
        inside.of.extend(outside.of);
        let value = tuple(kept.into_iter().chain(self.fitted(inside.of)).collect());
        let (before, steps) = (outside.steps, inside.steps);
        let (gate, inlined) = (gate.into_iter(), Names::inlined());
        let call = quote! {
            #call(#first, #inlined move |#name| {
                #(#runtime::taking(#gate);)* #(let mut #optional = #runtime::None;)* #steps #value
            })
        };
        (if before.is_empty() { call } else { quote!({ #before #call }) }, has_leftovers)
    }

    /// Adds the names that come from slots. They are made first if a walk is to follow.
    fn add_from_slots(&self, sources: &Sources<'_>, gate: Option<&Ident>, values: &mut Values) {
        let slots = &self.slots;
        let mut value = |id: PatternId| match (sources.get(id), gate) {
            (Source::Copied, Some(gate)) => Some(slots.copied(id, gate)),
            (Source::Shared, _) => Some(slots.convert(id, "Movable", slots.seen(id))),
            (Source::Overlapping, _) => Some(slots.convert(id, "Overlapping", slots.seen(id))),
            _ => None,
        };
        slots.collect(self.root, &mut value, values);
        if sources.has_work(self.root) {
            for (id, value) in &mut values.of {
                let name = slots.name(*id);
                values.steps.add(quote!(let #name = #value;));
                *value = name.into_token_stream();
            }
        }
    }

    fn fitted(&self, values: Vec<(PatternId, TokenStream)>) -> Vec<TokenStream> {
        let values = self.slots.in_order(values).into_iter().zip(self.declarations);
        values.map(|(value, declaration)| declaration.fitted(value)).collect()
    }
}
