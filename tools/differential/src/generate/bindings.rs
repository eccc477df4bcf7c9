//! Adds bindings to a finished pattern, wherever Rust's rules for ownership allow one.
//!
//! Each pattern *offers* the kinds of binding that could stand somewhere in it. An or-pattern
//! offers what all its alternatives do, so a name gets the same type in each, though seldom the
//! same place.

use crate::dice::Dice;
use crate::model::pattern::{Binding, BindingKind, Effect, Form, Pattern, Syntax, View};
use crate::model::table::{Access, Subject};
use crate::model::types::{Pointer, Sequence, Type, World};

pub struct Binder<'a> {
    pub world: &'a World,
    pub dice: &'a mut Dice,
}

#[derive(Clone, Copy)]
struct Place {
    access: Access,
    /// What a plain binding does, once the pattern has passed a reference.
    default: Option<Effect>,
    /// A binding further out moves or mutates this place, so only a copy may be taken.
    is_taken: bool,
    /// The place is in the result of a view that returns a reference.
    is_in_view: bool,
    binds_in_views: bool,
    /// The pattern stands for a pointer further out, and a binding on it would bind that.
    is_peeled: bool,
}

impl Binder<'_> {
    pub fn bind(&mut self, pattern: &mut Pattern, subject: Subject) {
        let borrow = if subject.access == Access::Shared { Effect::Share } else { Effect::Mutate };
        // What a view returns may borrow all of its argument's pointer, as the view is called only
        // once. So a rule either binds inside views, or moves and mutates.
        let has_view = pattern.walk().iter().any(|it| matches!(it.form, Form::View(View::Same)));
        let binds_in_views = has_view && self.dice.percent(50);
        let place = Place {
            access: if binds_in_views { Access::Shared } else { subject.access },
            binds_in_views,
            default: subject.is_reference.then_some(borrow),
            is_taken: false,
            is_in_view: false,
            is_peeled: false,
        };
        for number in 0..self.dice.pick(&[0, 1, 1, 2, 2, 3, 4]) {
            // A binding of the whole value is always on offer, and would crowd out the others.
            let offers = match self.offers_within(pattern, place) {
                within if self.dice.percent(85) => within,
                _ => self.offers(pattern, place),
            };
            if !offers.is_empty() {
                let kind = self.dice.pick(&offers);
                self.put(pattern, place, &Binding { number, kind });
            }
        }
    }

    fn put(&mut self, pattern: &mut Pattern, place: Place, binding: &Binding) {
        let fits_within = self.offers_within(pattern, place).contains(&binding.kind);
        let fits_here = self.offers_here(pattern, place).contains(&binding.kind);
        if !fits_within || (fits_here && self.dice.percent(40)) {
            pattern.binding = Some(binding.clone());
            return;
        }
        let inner = place.inside(pattern);
        let mut hosts = open_parts(pattern);
        if !matches!(pattern.form, Form::Or) {
            hosts.retain(|&it| self.offers(&pattern.parts[it], inner).contains(&binding.kind));
            hosts = vec![self.dice.pick(&hosts)];
        }
        for host in hosts {
            self.put(&mut pattern.parts[host], inner, binding);
        }
    }

    fn offers(&self, pattern: &Pattern, place: Place) -> Vec<BindingKind> {
        [self.offers_here(pattern, place), self.offers_within(pattern, place)].concat()
    }

    fn offers_within(&self, pattern: &Pattern, place: Place) -> Vec<BindingKind> {
        let inner = place.inside(pattern);
        let each = open_parts(pattern).into_iter().map(|it| self.offers(&pattern.parts[it], inner));
        if !matches!(pattern.form, Form::Or) {
            return each.flatten().collect();
        }
        let common = each.reduce(|mut common, other| {
            common.retain(|it| other.contains(it));
            common
        });
        common.unwrap_or_default()
    }

    fn offers_here(&self, pattern: &Pattern, place: Place) -> Vec<BindingKind> {
        if pattern.binding.is_some() || place.is_peeled {
            return Vec::new();
        }
        let by_value = if self.world.is_copy(&pattern.ty) { Effect::Copy } else { Effect::Move };
        let mut choices = match place.default {
            Some(borrow) => vec![("", borrow)],
            None => vec![
                ("", by_value),
                ("", by_value),
                ("", by_value),
                ("mut ", by_value),
                ("ref ", Effect::Share),
                ("ref mut ", Effect::Mutate),
            ],
        };
        // Only a `'static` reference can be overwritten, and a view returns a shorter one.
        choices.retain(|it| !(place.is_in_view && it.0 == "mut "));
        let allowed =
            choices.into_iter().filter(|it| place.allows(it.1) && can_enclose(it.1, pattern));
        let kind = |(keywords, effect)| {
            let type_name = match (effect, &pattern.ty) {
                (Effect::Share, ty) => format!("&{}", self.world.spell(ty)),
                (Effect::Mutate, ty) => format!("&mut {}", self.world.spell(ty)),
                (_, Type::Sequence(Sequence::Slice, it)) => {
                    format!("Vec<{}>", self.world.spell(it))
                }
                (_, ty) => self.world.spell(ty),
            };
            let is_moved_rest =
                effect == Effect::Move && matches!(pattern.ty, Type::Sequence(Sequence::Slice, _));
            BindingKind { keywords, effect, type_name, is_moved_rest }
        };
        allowed.map(kind).collect()
    }
}

impl Place {
    fn allows(self, effect: Effect) -> bool {
        match effect {
            _ if self.is_in_view && !self.binds_in_views => false,
            Effect::Copy => true,
            Effect::Share => !self.is_taken,
            Effect::Mutate => !self.is_taken && self.access >= Access::Unique,
            Effect::Move => !self.is_taken && self.access == Access::Owned,
        }
    }

    /// The place of the parts of `pattern`.
    fn inside(mut self, pattern: &Pattern) -> Self {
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
            (Form::Constructor(..), Type::Pointer(Pointer::Reference, _)) if self.is_peeled => {
                Self { access: Access::Shared, default: Some(Effect::Share), ..self }
            }
            (Form::Constructor(..), Type::Pointer(Pointer::Reference | Pointer::Rc, _)) => {
                Self { access: Access::Shared, ..self }
            }
            _ => self,
        }
    }
}

/// Whether a binding with this effect can stand around the bindings already in `pattern`.
fn can_enclose(effect: Effect, pattern: &Pattern) -> bool {
    let bindings = pattern.walk().into_iter().flat_map(|it| &it.binding);
    let mut effects = bindings.map(|it| it.kind.effect);
    match effect {
        Effect::Copy | Effect::Share => {
            effects.all(|it| matches!(it, Effect::Copy | Effect::Share))
        }
        Effect::Move => effects.all(|it| it == Effect::Copy),
        // Under a guard, rustc refuses even a copy from inside a mutable borrow.
        Effect::Mutate => effects.next().is_none(),
    }
}

/// The parts that are written out, and may hold a binding.
fn open_parts(pattern: &Pattern) -> Vec<usize> {
    let all = 0..pattern.parts.len();
    match &pattern.form {
        _ if pattern.binding.as_ref().is_some_and(|it| it.kind.effect == Effect::Mutate) => {
            Vec::new()
        }
        Form::Not => Vec::new(),
        Form::Constructor(_, Syntax::Braces { order, .. }) => order.clone(),
        Form::Constructor(_, Syntax::Parentheses { elided: Some(elided), .. }) => {
            all.filter(|it| !elided.contains(it)).collect()
        }
        _ => all.collect(),
    }
}
