//! One step of a walk: from a record or a vector to its parts.
//!
//! ```text
//! owner1 = ways0.0.open(start);   let Add(part2, ref part3, ..) = owner1 else { changed() };
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};

use super::{InHand, Walk};
use crate::compile::table::PatternId;
use crate::emit::access::Start;
use crate::emit::bind::slots::Values;
use crate::emit::bind::ways::{Handle, Link};
use crate::emit::level::Hole;
use crate::syntax::pattern::{Capture, Form, Node, Peel};
use crate::syntax::tokens::Append as _;

impl Walk<'_, '_> {
    /// Gives a `&` to each part of a record or vector that needs one.
    pub(super) fn look_inside(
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
        values.steps.add(quote!(let #pattern = *#ty.view(#reference) else { #changed };));
        cx.patterns[id]
            .parts()
            .iter()
            .map(|&part| InHand::Shared(self.part(part).into_token_stream()))
            .collect()
    }

    /// Gives a handle to each field that needs one, straight from the matched place.
    pub(super) fn take_fields(
        &mut self,
        id: PatternId,
        start: Start,
        values: &mut Values,
    ) -> Vec<InHand> {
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
        values.steps.add(quote!(let #pattern = #place else { #changed };));
        let parts: Vec<_> = cx.patterns[id].parts().iter().map(|&it| (it, borrow(it))).collect();
        let whole = self.ways.first(self.part(id), Link::Fields(start), is_unique);
        parts
            .into_iter()
            .map(|(part, borrow)| self.in_hand(&whole, part, borrow, is_unique))
            .collect()
    }

    fn hole(&self, part: PatternId, borrow: Option<Capture>) -> Hole {
        match borrow {
            None => Hole::Moved(self.part(part), self.blamed(part)),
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
    pub(super) fn take_apart(
        &mut self,
        id: PatternId,
        handle: &Handle,
        values: &mut Values,
    ) -> Vec<InHand> {
        let (cx, node) = (self.slots.cx, &self.slots.cx.patterns[id]);
        let ty = cx.tested_type(cx.lowered.shape_of(id));
        let opened = cx.at(id, self.ways.open(handle, &ty, &mut values.steps));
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
            node.parts().iter().map(|&it| (it, borrow(it))).collect();
        if let Form::Vector(vector) = &node.form {
            let (front, count) = (vector.front.len(), vector.front.len() + vector.back.len());
            let (runtime, owner, rest) =
                (cx.names.runtime, self.owner(), rest.map(|it| self.part(it)).into_iter());
            values.steps.add(quote! {
                #owner = #runtime::spread::<#count, _>(#opened, #front);
                let #pattern = #owner.0 else { #changed };
                #(let #rest = #owner.1.or(#rest);)*
            });
        } else if is_reference || keeps_leftovers {
            values.steps.add(quote!(let #pattern = #opened else { #changed };));
        } else {
            let owner = cx.at(id, self.owner().into_token_stream());
            values.steps.add(quote!(#owner = #opened; let #pattern = #owner else { #changed };));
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
            cx.patterns[id].parts().iter().copied().filter(|&part| !self.sources.is_walked(part));
        let (mut parts, names): (Vec<Ident>, Vec<Ident>) =
            unbound.map(|it| (self.part(it), cx.names.local("leftover", it))).unzip();
        if self.has_alternatives() {
            values.steps.add(quote!(#(#names = #runtime::Some(#parts);)*));
            parts = names;
        }
        self.leftovers.get_or_insert_default().push(parts);
    }
}
