//! What Rust's rules for ownership allow at a position in a pattern.

use crate::model::pattern::{Effect, Form, Pattern, Syntax, View};
use crate::model::table::{Access, Subject};
use crate::model::types::{Pointer, Type};

#[derive(Clone, Copy)]
pub struct Place {
    access: Access,
    /// What a plain binding does, once the pattern has passed a reference.
    pub default: Option<Effect>,
    /// A binding further out moves or mutates this place, so only a copy may be taken.
    is_taken: bool,
    /// The place is in the result of a view that returns a reference.
    pub is_in_view: bool,
    binds_in_views: bool,
    /// The pattern stands for a pointer further out, and a binding on it would bind that.
    pub is_peeled: bool,
}

impl Place {
    /// What a view returns may borrow all of its argument's pointer, as the view is called only
    /// once. So a rule either `binds_in_views`, or moves and mutates.
    pub fn root(subject: Subject, binds_in_views: bool) -> Self {
        let borrow = if subject.access == Access::Shared { Effect::Share } else { Effect::Mutate };
        Self {
            access: if binds_in_views { Access::Shared } else { subject.access },
            binds_in_views,
            default: subject.is_reference.then_some(borrow),
            is_taken: false,
            is_in_view: false,
            is_peeled: false,
        }
    }

    pub fn allows(self, effect: Effect) -> bool {
        match effect {
            _ if self.is_in_view && !self.binds_in_views => false,
            Effect::Copy => true,
            Effect::Share => !self.is_taken,
            Effect::Mutate => !self.is_taken && self.access >= Access::Unique,
            Effect::Move => !self.is_taken && self.access == Access::Owned,
        }
    }

    /// The place of the part of `pattern` at `index`.
    pub fn inside(mut self, pattern: &Pattern, index: usize) -> Self {
        match pattern.binding.as_ref().map(|it| it.kind.effect) {
            Some(Effect::Move | Effect::Mutate) => self.is_taken = true,
            Some(Effect::Copy | Effect::Share) => self.access = Access::Shared,
            None => {}
        }
        self.is_peeled = matches!(pattern.form, Form::Constructor(_, Syntax::Implicit));
        match (&pattern.form, &pattern.ty) {
            (Form::View(view), _) => {
                let is_in_view = self.is_in_view || *view == View::Same;
                Self { access: Access::Shared, default: None, is_in_view, ..self }
            }
            (Form::All { owner: None }, _) => Self { access: Access::Shared, ..self },
            (Form::All { owner: Some(owner) }, _) if *owner != index => {
                Self { is_taken: true, ..self }
            }
            (Form::Constructor(_, Syntax::Take(_)), _) => self,
            (Form::Constructor(..), Type::Pointer(Pointer::Reference, _)) if self.is_peeled => {
                Self { access: Access::Shared, default: Some(Effect::Share), ..self }
            }
            (Form::Constructor(..), Type::Pointer(pointer, _)) if *pointer != Pointer::Box => {
                Self { access: Access::Shared, ..self }
            }
            _ => self,
        }
    }
}
