//! Other ways to write a pattern, none of which changes what it matches.

use super::place::Place;
use crate::dice::Dice;
use crate::model::pattern::{Effect, Form, Naming, Pattern, Syntax};
use crate::model::types::{Pointer, Type};

/// Makes uses of named patterns out of some parts, and arguments out of some parts of those.
pub fn add_names(pattern: &mut Pattern, open_definitions: usize, dice: &mut Dice) {
    // A wildcard may be a field that is not written, or the `..` of a slice.
    if pattern.is_wild() {
        return;
    }
    let mut open = open_definitions;
    if open > 0 && dice.percent(30) {
        (pattern.naming, open) = (Naming::Argument, open - 1);
    } else if dice.percent(25) {
        (pattern.naming, open) = (Naming::Use, open + 1);
    }
    pattern.parts.iter_mut().for_each(|part| add_names(part, open, dice));
}

/// Passes some pointers with `take!`, where a binding could have the pointer.
pub fn add_takes(pattern: &mut Pattern, place: Place, dice: &mut Dice) {
    let effect = place.default.unwrap_or(Effect::Move);
    match (&mut pattern.form, &pattern.ty) {
        (Form::Not | Form::View(_), _) => return,
        // In a match by value, a `take!` moves the matched value even from behind a `&`.
        (_, Type::Pointer(Pointer::Reference, _)) if place.default.is_none() => return,
        (Form::Constructor(_, syntax @ Syntax::Implicit), Type::Pointer(pointer, _))
            if *pointer != Pointer::Reference
                && !place.is_peeled
                && place.allows(effect)
                && dice.percent(70) =>
        {
            *syntax = Syntax::Take(effect);
        }
        _ => {}
    }
    for index in 0..pattern.parts.len() {
        let inner = place.inside(pattern, index);
        add_takes(&mut pattern.parts[index], inner, dice);
    }
}

/// Writes some `Pair(p, q)` as `all!(Pair(p, _), Pair(_, q))`.
pub fn split_fields(pattern: &mut Pattern, dice: &mut Dice) {
    pattern.parts.iter_mut().for_each(|part| split_fields(part, dice));
    let written = pattern.written_parts();
    if !matches!(pattern.form, Form::Constructor(..)) || written.len() < 2 {
        return;
    }
    let (front, back) = written.split_at(1 + dice.below(written.len() - 1));
    // Halves that both claim a field are rare by chance, and the hardest to bind.
    let claims = |half: &[usize]| half.iter().any(|&it| pattern.parts[it].claims());
    if !dice.percent(if claims(front) && claims(back) { 90 } else { 12 }) {
        return;
    }
    let without = |blanks: &[usize]| {
        let mut half = Pattern::new(&pattern.ty, pattern.form.clone(), pattern.parts.clone());
        blanks.iter().for_each(|&it| half.parts[it] = Pattern::wild(&pattern.parts[it].ty));
        half
    };
    pattern.parts = vec![without(back), without(front)];
    pattern.form = Form::All { owner: None };
}
