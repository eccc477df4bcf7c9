//! The walk from the matched value to the bindings of one rule, moving or borrowing at each step.
//! `Neg(Name(text))` by value becomes:
//!
//! ```text
//! owner1 = way0.open(e);       let Neg(part1) = owner1 else { changed() };
//! owner2 = way1.open(part1);   let Name(part2) = owner2 else { changed() };
//! Movable::bind((part2, field2))
//! ```
//!
//! The owners keep what the rule does not bind until its body ends.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens as _, quote};

use super::slots::{Slots, Values};
use super::sources::{Source, Sources};
use super::ways::{Handle, Link, Ways};
use crate::compile::and_or::ROOT;
use crate::compile::table::PatternId;
use crate::emit::access::{Access, Start};
use crate::emit::level::Hole;
use crate::emit::typing::calls;
use crate::syntax::pattern::{Capture, Form, Node, Peel};
use crate::syntax::tokens::located;

/// What a walk has in hand at a position.
#[derive(Clone)]
pub enum InHand {
    /// Nothing. A `ref` comes from its slot.
    Nothing,
    /// The matched value, not touched yet.
    Root(Option<Start>),
    /// A `&`. Deref coercion can carry it on, and keeps the lifetime of each reference it passes.
    Shared(TokenStream),
    Handle(Handle),
}

pub struct Walk<'a, 'w> {
    pub root: PatternId,
    pub slots: &'w Slots<'a>,
    pub access: &'w Access<'a>,
    pub sources: &'w Sources<'a>,
    pub ways: &'w mut Ways<'a>,
    /// The declarations of the variables that must last through the rule's body.
    pub owners: &'w mut Vec<Ident>,
    /// Where there are no owners: the fields that the rule does not bind, for each record.
    pub leftovers: Option<Vec<Vec<Ident>>>,
    /// The trait whose message suits a binding that cannot be had.
    pub conversion: &'static str,
    /// Whether each handle is its binding already.
    pub is_reborrowed: bool,
}

impl Walk<'_, '_> {
    pub fn visit(&mut self, id: PatternId, hand: InHand, values: &mut Values) {
        if !self.sources.has_work(id) {
            return;
        }
        let hand = if self.sources.is_walked(id) { hand } else { InHand::Nothing };
        let node = &self.slots.cx.patterns[id];
        match &node.form {
            Form::Bind(_, inner) if self.sources.get(id) != Source::Walk => {
                self.visit(*inner, hand, values)
            }
            Form::Bind(binding, inner) => {
                let (value, inside) = self.bind(id, binding.capture, hand, values);
                values.of.push((id, value));
                self.visit(*inner, inside, values);
            }
            Form::Or(sides) => {
                let side = |&side: &PatternId| {
                    let mut values = Values::default();
                    self.visit(side, hand.clone(), &mut values);
                    values
                };
                let sides = sides.iter().map(side).collect();
                self.slots.alternatives(id, sides, values);
            }
            Form::View(_, result) => {
                let hand = self.result_of_view(*result, values);
                self.visit(*result, hand, values);
            }
            Form::Take(_, inner) => {
                let hand = self.result_of_take(id, *inner, hand, values);
                self.visit(*inner, hand, values);
            }
            Form::Record(_) | Form::Vector(_) => {
                let parts = match hand {
                    InHand::Root(Some(start)) if self.access.is_open(id) => {
                        self.take_fields(id, start, values)
                    }
                    _ => match self.started(id, hand, values) {
                        InHand::Shared(reference) => self.look_inside(id, &reference, values),
                        InHand::Handle(handle) => self.take_apart(id, &handle, values),
                        other => vec![other; node.parts().len()],
                    },
                };
                node.parts()
                    .into_iter()
                    .zip(parts)
                    .for_each(|(part, hand)| self.visit(part, hand, values));
            }
            _ => node.parts().into_iter().for_each(|part| self.visit(part, hand.clone(), values)),
        }
    }

    fn part(&self, id: PatternId) -> Ident {
        self.slots.cx.names.local("part", id)
    }

    fn owner(&mut self) -> Ident {
        self.owners.push(self.slots.cx.names.local("owner", self.owners.len()));
        self.owners[self.owners.len() - 1].clone()
    }

    /// The first name in `id`, which rustc is to blame if the matched value is moved or borrowed.
    fn blamed(&self, id: PatternId) -> Span {
        let node = &self.slots.cx.patterns[self.sources.walked(id).first().map_or(id, |&it| it)];
        node.binding().map_or(node.extent.first, |it| it.name.span())
    }

    pub fn value(&mut self, id: PatternId) -> TokenStream {
        let (access, span) = (self.access, self.blamed(id));
        access.value(span, || self.owner())
    }

    /// The first handle on the matched value.
    pub fn start(&mut self, id: PatternId, start: Start) -> TokenStream {
        let (access, span) = (self.access, self.blamed(id));
        let place = access.place(span);
        match start {
            Start::Borrow => quote!(&#place),
            Start::BorrowUniquely | Start::Lend if access.is_plainly_unique() => {
                located(quote!(&mut *#place), span)
            }
            Start::BorrowUniquely => self.ways.by_method(quote!(#place.__deepmatch_unique())),
            Start::Lend => self.ways.by_method(quote!(#place.__deepmatch_lend())),
            Start::Take => {
                let (root, value) = (&self.slots.modes.root, self.value(id));
                quote!(#root.pass(#value))
            }
        }
    }

    /// Starts the walk, if the matched value is still untouched.
    fn started(&mut self, id: PatternId, hand: InHand, values: &mut Values) -> InHand {
        let InHand::Root(start) = hand else { return hand };
        let Some(start) = start else { return InHand::Nothing };
        let (name, value) = (self.slots.cx.names.word("start"), self.start(id, start));
        values.steps.extend(quote!(let #name = #value;));
        match start {
            Start::Borrow => InHand::Shared(name.into_token_stream()),
            _ => InHand::Handle(self.ways.first(name, Link::Start(start), start != Start::Take)),
        }
    }

    fn result_of_view(&mut self, result: PatternId, values: &mut Values) -> InHand {
        let position = self.slots.cx.lowered[result].position;
        let memo = self.slots.cx.names.local("memo", position);
        let (value, is_reference) = match self.sources.only_borrows(result) {
            None => (quote!(#memo.take()), false),
            Some(Capture::RefMut) => (quote!(#memo.get_mut()), true),
            Some(_) => return InHand::Nothing,
        };
        let name = self.part(result);
        values.steps.extend(quote!(let #name = #value;));
        InHand::Handle(self.ways.first(name, Link::View(position, is_reference), is_reference))
    }

    fn result_of_take(
        &mut self,
        id: PatternId,
        inner: PatternId,
        hand: InHand,
        values: &mut Values,
    ) -> InHand {
        let (cx, name) = (self.slots.cx, self.part(inner));
        let argument = match self.sources.get(id) {
            Source::Walk => self.bind(id, Capture::Plain, hand, values).0,
            Source::Overlapping => self.slots.convert(id, "Overlapping", self.slots.seen(id)),
            _ => self.slots.convert(id, "Movable", self.slots.seen(id)),
        };
        let call = calls::function(cx, id, argument);
        if self.sources.is_walked(inner) {
            values.steps.extend(quote!(let #name = #call;));
        } else {
            let owner = self.owner();
            values.steps.extend(quote!(#owner = #call;));
        }
        InHand::Handle(self.ways.first(name, Link::Take(id), false))
    }

    /// Gives a `&` to each part of a record or vector that needs one.
    fn look_inside(
        &self,
        id: PatternId,
        reference: &TokenStream,
        values: &mut Values,
    ) -> Vec<InHand> {
        let cx = self.slots.cx;
        let hole = |part: PatternId| {
            if self.sources.is_walked(part) {
                Hole::Borrowed(self.part(part))
            } else {
                Hole::Ignored
            }
        };
        let (pattern, ty, changed) =
            (cx.one_level(id, &hole), cx.tested_type(cx.lowered.shape_of(id)), cx.names.changed());
        values.steps.extend(quote!(let #pattern = *#ty.view(#reference) else { #changed };));
        cx.patterns[id]
            .parts()
            .into_iter()
            .map(|part| InHand::Shared(self.part(part).into_token_stream()))
            .collect()
    }

    /// Gives a handle to each field that needs one, straight from the matched place.
    fn take_fields(&mut self, id: PatternId, start: Start, values: &mut Values) -> Vec<InHand> {
        let (cx, is_unique) = (self.slots.cx, self.access.is_plainly_unique());
        let borrow = |part: PatternId| match (start, self.sources.only_borrows(part)) {
            (Start::Borrow, _) | (_, Some(Capture::Ref)) => Some(Capture::Ref),
            // Rust's own binding mode borrows the fields of a `&mut`.
            _ if is_unique => None,
            (Start::Take, _) if cx.patterns.any(part, &Node::is_under_unique) => None,
            (Start::Take, borrow) => borrow,
            _ => Some(Capture::RefMut),
        };
        let hole = |part: PatternId| {
            if self.sources.is_walked(part) { self.hole(part, borrow(part)) } else { Hole::Ignored }
        };
        let (pattern, place, changed) =
            (cx.one_level(id, &hole), self.access.place(self.blamed(id)), cx.names.changed());
        values.steps.extend(quote!(let #pattern = #place else { #changed };));
        let parts: Vec<_> =
            cx.patterns[id].parts().into_iter().map(|it| (it, borrow(it))).collect();
        let whole = self.ways.first(self.part(id), Link::Fields(start), is_unique);
        parts
            .into_iter()
            .map(|(part, borrow)| self.in_hand(&whole, part, borrow, is_unique))
            .collect()
    }

    fn hole(&self, part: PatternId, borrow: Option<Capture>) -> Hole {
        match borrow {
            None => Hole::Taken(self.part(part)),
            Some(Capture::Ref) => Hole::Borrowed(self.part(part)),
            Some(_) => Hole::BorrowedUniquely(self.part(part)),
        }
    }

    /// What that hole leaves in hand.
    fn in_hand(
        &mut self,
        whole: &Handle,
        part: PatternId,
        borrow: Option<Capture>,
        is_reference: bool,
    ) -> InHand {
        let (name, link) =
            (self.part(part), Link::Part(self.slots.cx.lowered[part].position, borrow.is_some()));
        match borrow {
            Some(Capture::Ref) => InHand::Shared(name.into_token_stream()),
            _ => {
                InHand::Handle(self.ways.next(whole, name, link, is_reference || borrow.is_some()))
            }
        }
    }

    /// Gives a handle to each part of a record or vector that needs one.
    fn take_apart(&mut self, id: PatternId, handle: &Handle, values: &mut Values) -> Vec<InHand> {
        let (cx, node) = (self.slots.cx, &self.slots.cx.patterns[id]);
        let ty = cx.tested_type(cx.lowered.shape_of(id)).into_token_stream();
        let opened = self.ways.open(handle, &ty, &mut values.steps);
        let is_reference =
            handle.is_reference || node.peels.iter().any(|it| !matches!(it, Peel::Pointer(_)));
        let rest = match &node.form {
            Form::Vector(vector) => vector.rest.filter(|&rest| self.sources.is_walked(rest)),
            _ => None,
        };
        // What is only borrowed stays in its owner, unless a `&mut` in it may outlive that.
        let borrow = |part: PatternId| {
            self.sources.only_borrows(part).filter(|_| {
                !is_reference
                    && Some(part) != rest
                    && !cx.patterns.any(part, &Node::is_under_unique)
            })
        };
        let keeps_leftovers = self.leftovers.is_some() && !is_reference;
        let hole = |part: PatternId| match self.sources.is_walked(part) {
            true => self.hole(part, borrow(part)),
            false if keeps_leftovers => self.hole(part, None),
            false => Hole::Ignored,
        };
        let (pattern, changed) = (cx.one_level(id, &hole), cx.names.changed());
        let parts: Vec<(PatternId, Option<Capture>)> =
            node.parts().into_iter().map(|it| (it, borrow(it))).collect();
        if let Form::Vector(vector) = &node.form {
            let (front, count) = (vector.front.len(), vector.front.len() + vector.back.len());
            let (runtime, owner, rest) =
                (cx.names.runtime, self.owner(), rest.map(|it| self.part(it)).into_iter());
            values.steps.extend(quote! {
                #owner = #runtime::spread::<#count, _>(#opened, #front);
                let #pattern = #owner.0 else { #changed };
                #(let #rest = #owner.1.or(#rest);)*
            });
        } else if is_reference || keeps_leftovers {
            values.steps.extend(quote!(let #pattern = #opened else { #changed };));
        } else {
            let owner = self.owner();
            values.steps.extend(quote!(#owner = #opened; let #pattern = #owner else { #changed };));
        }
        if keeps_leftovers {
            self.keep_leftovers(id, values);
        }
        parts
            .into_iter()
            .map(|(part, borrow)| self.in_hand(handle, part, borrow, is_reference))
            .collect()
    }

    /// Whether some steps of the walk may not be run.
    pub fn has_alternatives(&self) -> bool {
        let patterns = self.slots.cx.patterns;
        patterns
            .within(self.root)
            .into_iter()
            .any(|id| patterns[id].is_alternatives() && self.sources.has_work(id))
    }

    fn keep_leftovers(&mut self, id: PatternId, values: &mut Values) {
        let (cx, runtime) = (self.slots.cx, self.slots.cx.names.runtime);
        let unbound =
            cx.patterns[id].parts().into_iter().filter(|&part| !self.sources.is_walked(part));
        let (mut parts, names): (Vec<Ident>, Vec<Ident>) =
            unbound.map(|it| (self.part(it), cx.names.local("leftover", it))).unzip();
        if self.has_alternatives() {
            values.steps.extend(quote!(#(#names = #runtime::Some(#parts);)*));
            parts = names;
        }
        self.leftovers.get_or_insert_default().push(parts);
    }

    /// The value of a binding, and what is left in hand for the names inside it.
    fn bind(
        &mut self,
        id: PatternId,
        capture: Capture,
        hand: InHand,
        values: &mut Values,
    ) -> (TokenStream, InHand) {
        let (slots, node) = (self.slots, &self.slots.cx.patterns[id]);
        let span = node.binding().map_or(node.extent.first, |it| it.name.span());
        let is_whole = slots.cx.lowered[id].position == ROOT && node.peels.is_empty();
        let hand = match (hand, capture) {
            (InHand::Root(_), Capture::RefMut) if is_whole => {
                let place = self.access.place(span);
                return (slots.cx.at(id, quote!(&mut #place)), InHand::Nothing);
            }
            (InHand::Root(Some(_)), Capture::Ref) if is_whole => InHand::Root(Some(Start::Borrow)),
            (InHand::Root(_), Capture::Plain | Capture::MutValue(_))
                if is_whole && self.access.can_give_whole() && node.binding().is_some() =>
            {
                let access = self.access;
                return (access.value(span, || self.owner()), InHand::Nothing);
            }
            (hand, _) => hand,
        };
        let (field, is_peeled) = (slots.modes.field(id), !node.peels.is_empty());
        let handle = match self.started(id, hand, values) {
            InHand::Handle(handle) => handle,
            InHand::Shared(reference) => {
                let value =
                    slots.convert(id, self.conversion, slots.past_peels(id, reference.clone()));
                return (value, InHand::Shared(reference));
            }
            nothing => return (slots.convert(id, self.conversion, slots.seen(id)), nothing),
        };
        let is_reference =
            handle.is_reference || node.peels.iter().any(|it| !matches!(it, Peel::Pointer(_)));
        let (handle, is_kept) = if capture.is_by_reference() && !is_reference {
            let (owner, name) = (self.owner(), &handle.name);
            let unique = matches!(capture, Capture::RefMut).then(|| quote!(mut));
            values.steps.extend(quote!(#owner = #name; let #name = &#unique #owner;));
            (self.ways.next(&handle, name.clone(), Link::Kept(id), true), true)
        } else {
            (handle, false)
        };
        let handle_origin = handle.origin;
        let reached = if is_peeled || is_kept {
            let handle =
                self.ways.next(&handle, handle.name.clone(), Link::Peeled(id), is_reference);
            self.ways.open(&handle, &quote!(#field.ty()), &mut values.steps)
        } else {
            handle.name.into_token_stream()
        };
        // Where nothing is copied, the conversion is only a check, and one serves all the rules.
        let is_checked = self.is_reborrowed && !self.ways.checked.insert(handle_origin);
        let value = if is_checked { reached } else { slots.convert(id, self.conversion, reached) };
        if !matches!(capture, Capture::Ref)
            || !node.parts().into_iter().any(|it| self.sources.is_walked(it))
        {
            return (value, InHand::Nothing);
        }
        let name = slots.cx.names.local("borrowed", id);
        values.steps.extend(quote!(let #name = #value;));
        (name.to_token_stream(), InHand::Shared(name.into_token_stream()))
    }
}
