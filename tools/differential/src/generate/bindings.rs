//! Adds bindings to a finished pattern, wherever Rust's rules for ownership allow one.
//!
//! Each pattern *offers* the kinds of binding that could stand somewhere in it. An or-pattern
//! offers what all its alternatives do, so a name gets the same type in each, though seldom the
//! same place.

use super::place::Place;
use crate::dice::Dice;
use crate::model::pattern::{Binding, BindingKind, Effect, Form, Pattern};
use crate::model::types::{Sequence, Type, World};

pub struct Binder<'a> {
    pub world: &'a World,
    pub dice: &'a mut Dice,
}

impl Binder<'_> {
    pub fn bind(&mut self, pattern: &mut Pattern, place: Place) {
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
        let mut hosts = open_parts(pattern);
        if !matches!(pattern.form, Form::Or) {
            hosts.retain(|&it| self.offers_of_part(pattern, it, place).contains(&binding.kind));
            hosts = vec![self.dice.pick(&hosts)];
        }
        for host in hosts {
            let inner = place.inside(pattern, host);
            self.put(&mut pattern.parts[host], inner, binding);
        }
    }

    fn offers(&self, pattern: &Pattern, place: Place) -> Vec<BindingKind> {
        [self.offers_here(pattern, place), self.offers_within(pattern, place)].concat()
    }

    fn offers_of_part(&self, pattern: &Pattern, index: usize, place: Place) -> Vec<BindingKind> {
        self.offers(&pattern.parts[index], place.inside(pattern, index))
    }

    fn offers_within(&self, pattern: &Pattern, place: Place) -> Vec<BindingKind> {
        let each =
            open_parts(pattern).into_iter().map(|it| self.offers_of_part(pattern, it, place));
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

/// Whether a binding with this effect can stand around the bindings already in `pattern`.
fn can_enclose(effect: Effect, pattern: &Pattern) -> bool {
    let mut effects = pattern.effects();
    match effect {
        Effect::Copy | Effect::Share => {
            effects.all(|it| matches!(it, Effect::Copy | Effect::Share))
        }
        Effect::Move => effects.all(|it| it == Effect::Copy),
        // Under a guard, rustc refuses even a copy from inside a mutable borrow.
        Effect::Mutate => effects.next().is_none(),
    }
}

/// The parts that may hold a binding.
fn open_parts(pattern: &Pattern) -> Vec<usize> {
    let is_mutated = pattern.binding.as_ref().is_some_and(|it| it.kind.effect == Effect::Mutate);
    if is_mutated || matches!(pattern.form, Form::Not) {
        Vec::new()
    } else {
        pattern.written_parts()
    }
}
