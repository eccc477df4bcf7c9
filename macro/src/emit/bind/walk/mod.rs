//! The walk from the matched value to the bindings of one rule, moving or borrowing at each step.
//! `Neg(Name(text))` by value becomes:
//!
//! ```text
//! owner0 = ways0.0.open(e);                 let Neg(field_with_text) = owner0 else { changed() };
//! owner1 = ways0.1.open(field_with_text);   let Name(text) = owner1 else { changed() };
//! Movable::bind((text, field2))
//! ```
//!
//! The owners keep what the rule does not bind until its body ends.

mod parts;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens as _, format_ident, quote};

use super::slots::{Slots, Values};
use super::sources::{Source, Sources};
use super::ways::{Handle, Link, Ways};
use crate::compile::and_or::ROOT;
use crate::compile::table::PatternId;
use crate::emit::access::{Access, Start};
use crate::emit::typing::calls;
use crate::syntax::pattern::{Capture, Form, Peel};
use crate::syntax::tokens::{Append as _, located, name_of};

/// Starts the name of a part that holds a binding further in.
pub const HOLDER: &str = "field_with_";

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
    /// Whether the rule's names differ from each other and from ours, and none overlaps another.
    pub has_plain_names: bool,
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
                    .iter()
                    .copied()
                    .zip(parts)
                    .for_each(|(part, hand)| self.visit(part, hand, values));
            }
            _ => node.parts().iter().for_each(|&part| self.visit(part, hand.clone(), values)),
        }
    }

    /// rustc names this variable if it cannot be moved. So it is called after the first name in
    /// it, where that can hide no other.
    fn part(&self, id: PatternId) -> Ident {
        let cx = self.slots.cx;
        let first = self.sources.first_walked(id).filter(|_| self.has_plain_names);
        let Some(binding) = first.and_then(|it| cx.patterns[it].binding()) else {
            return cx.names.local("part", id);
        };
        let mut name = binding.name.clone();
        if first != Some(id) {
            name = format_ident!("{HOLDER}{}", name_of(&name));
        }
        name.set_span(Span::mixed_site());
        name
    }

    fn owner(&mut self) -> Ident {
        self.owners.push(self.slots.cx.names.local("owner", self.owners.len()));
        self.owners[self.owners.len() - 1].clone()
    }

    /// The first name in `id`, which rustc is to blame if the matched value is moved or borrowed.
    fn blamed(&self, id: PatternId) -> Span {
        let node = &self.slots.cx.patterns[self.sources.first_walked(id).unwrap_or(id)];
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
            Start::Borrow => located(quote!(&#place), span),
            Start::BorrowUniquely | Start::Lend if access.is_plainly_unique() => {
                located(quote!(&mut *#place), span)
            }
            Start::BorrowUniquely => self.ways.by_method(quote!(#place.__deepmatch_unique())),
            Start::Lend => self.ways.by_method(quote!(#place.__deepmatch_lend())),
            Start::Take => {
                let (root, value) = (self.slots.modes.root(), self.value(id));
                quote!(#root.pass(#value))
            }
        }
    }

    /// Starts the walk, if the matched value is still untouched.
    fn started(&mut self, id: PatternId, hand: InHand, values: &mut Values) -> InHand {
        let InHand::Root(start) = hand else { return hand };
        let Some(start) = start else { return InHand::Nothing };
        let (name, value) = (self.slots.cx.names.word("start"), self.start(id, start));
        values.steps.add(quote!(let #name = #value;));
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
        values.steps.add(quote!(let #name = #value;));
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
        let (field, call) = (self.slots.modes.field(id), calls::function(cx, id, argument));
        let call = quote!(#field.beside(#call));
        if self.sources.is_walked(inner) {
            values.steps.add(quote!(let #name = #call;));
        } else {
            let owner = self.owner();
            values.steps.add(quote!(#owner = #call;));
        }
        InHand::Handle(self.ways.first(name, Link::Take(id), false))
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
        let is_peeled = !node.peels.is_empty();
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
            values.steps.add(quote!(#owner = #name; let #name = &#unique #owner;));
            (self.ways.next(&handle, name.clone(), Link::Kept(id), true), true)
        } else {
            (handle, false)
        };
        let record = self.ways.before(&handle);
        let reached = if is_peeled || is_kept {
            let handle =
                self.ways.next(&handle, handle.name.clone(), Link::Peeled(id), is_reference);
            let field = slots.modes.field(id);
            self.ways.open(&handle, &quote!(#field.ty()), &mut values.steps)
        } else {
            handle.name.into_token_stream()
        };
        // Where nothing is copied, the conversion is only a check, and one serves a whole record.
        let is_checked = self.is_reborrowed && !self.ways.checked.insert(record);
        let value = if is_checked { reached } else { slots.convert(id, self.conversion, reached) };
        if !matches!(capture, Capture::Ref)
            || !node.parts().iter().any(|&it| self.sources.is_walked(it))
        {
            return (value, InHand::Nothing);
        }
        let name = slots.cx.names.local("borrowed", id);
        values.steps.add(quote!(let #name = #value;));
        (name.to_token_stream(), InHand::Shared(name.into_token_stream()))
    }
}
