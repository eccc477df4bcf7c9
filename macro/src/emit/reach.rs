//! Which of a rule's bindings a walk from the matched value has to reach.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::access::{Access, Start};
use super::bindings::Filter;
use crate::compile::and_or::ROOT;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Binding, Capture, Form, Node, Peel};
use crate::syntax::scope::Holds;

#[derive(Clone, Copy)]
pub struct Reach<'a> {
    pub emitter: &'a Emitter<'a>,
    pub is_wanted: Filter<'a>,
}

impl<'a> Reach<'a> {
    pub fn node(&self, id: PatternId) -> &'a Node {
        &self.emitter.patterns[id]
    }

    /// The bindings in `id` that a handle on its position can reach.
    pub fn reached(&self, id: PatternId) -> Vec<(PatternId, &'a Binding)> {
        match &self.node(id).form {
            Form::Bind(binding, inner) if self.is_copy_around_borrow(binding, *inner) => {
                self.reached(*inner)
            }
            Form::Bind(binding, inner) if self.needs_handle(id, binding) => {
                let inside =
                    if self.lends_inward(id, binding) { self.reached(*inner) } else { Vec::new() };
                std::iter::once((id, binding)).chain(inside).collect()
            }
            Form::Bind(..) | Form::View(..) | Form::Not(_) => Vec::new(),
            _ => self.node(id).parts().into_iter().flat_map(|part| self.reached(part)).collect(),
        }
    }

    fn needs_handle(&self, id: PatternId, binding: &Binding) -> bool {
        (self.is_wanted)(binding) && binding.fault.is_none() && !self.emitter.modes.is_only_seen(id)
    }

    /// In `x @ Some(ref y)`, `x` can only be a copy, and the handle is for `y`.
    pub fn is_copy_around_borrow(&self, binding: &Binding, inner: PatternId) -> bool {
        let mut inside = self.emitter.patterns.bindings(inner);
        !binding.capture.is_by_reference() && inside.any(|(_, it)| it.capture.is_by_reference())
    }

    /// Whether the names inside `ref x @ …` are reached from `x`. Those inside any other can only
    /// be copies.
    pub fn lends_inward(&self, id: PatternId, binding: &Binding) -> bool {
        matches!(binding.capture, Capture::Ref) && !self.is_whole_subject(id)
    }

    pub fn is_whole_subject(&self, id: PatternId) -> bool {
        self.emitter.lowered[id].position == ROOT && self.node(id).peels.is_empty()
    }

    /// Where to start if every binding by value can be copied.
    pub fn start_to_copy(&self, pattern: PatternId) -> Option<Start> {
        let (emitter, reached) = (self.emitter, self.reached(pattern));
        let captures =
            || reached.iter().filter(|it| !self.is_whole_subject(it.0)).map(|it| it.1.capture);
        let passes_unique =
            |node: &Node| node.peels.iter().any(|peel| matches!(peel, Peel::Unique(_)));
        if captures().any(|capture| matches!(capture, Capture::RefMut)) {
            // What a `&mut` inside the value points to outlives the value, and needs no `mut` on
            // it.
            let takes = emitter.patterns.any(pattern, &passes_unique)
                && !emitter.site.subject.is_projected()
                && emitter.start_to_take() == Some(Start::Take);
            return Some(if takes { Start::Take } else { Start::BorrowUniquely });
        }
        let may_change =
            matches!(emitter.access, Access::Place(holds, _) if holds != Holds::Shared);
        (may_change && captures().any(Capture::is_by_reference)).then_some(Start::Borrow)
    }

    /// Collects the types of the bindings that would be taken if they could not be copied.
    pub fn types_to_take(&self, id: PatternId, can_take: bool, types: &mut Vec<TokenStream>) {
        for (id, binding) in self.reached(id).into_iter().filter(|_| can_take) {
            if !binding.capture.is_by_reference() && !self.is_whole_subject(id) {
                types.extend(
                    self.emitter.field_of(id, binding, false).map(|field| quote!(#field.binding())),
                );
            }
        }
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.node(id).form {
                Form::View(_, result) => self.types_to_take(result, true, types),
                _ => pending.extend(self.node(id).parts()),
            }
        }
    }
}
