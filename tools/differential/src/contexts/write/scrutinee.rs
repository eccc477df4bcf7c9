//! The matched expression, and the variable that it reads. `MADE` stands for a fresh value.

use super::shape::shape;
use crate::contexts::recipe::{Borrow, Recipe, Scrutinee, Tuple};

/// What the variable `value` is set to.
pub fn initialiser(recipe: &Recipe) -> String {
    let text = match recipe.scrutinee {
        Scrutinee::Field => "Holder::new(MADE)",
        Scrutinee::Index => "[MADE]",
        Scrutinee::StarBox => "Box::new(MADE)",
        Scrutinee::StarOwnPointer => "Spy(MADE)",
        // A leaked value lets the variable be assigned again.
        Scrutinee::Shared | Scrutinee::StarShared => "&*Box::leak(Box::new(MADE))",
        Scrutinee::Unique | Scrutinee::StarUnique => "Box::leak(Box::new(MADE))",
        Scrutinee::RefCell | Scrutinee::RefCellMut => "std::cell::RefCell::new(MADE)",
        Scrutinee::Mutex | Scrutinee::TakenFromMutex => "std::sync::Mutex::new(MADE)",
        _ => "MADE",
    };
    with_value(recipe, text)
}

pub fn scrutinee(recipe: &Recipe) -> String {
    let text = match recipe.scrutinee {
        Scrutinee::Variable | Scrutinee::Shared | Scrutinee::Unique => "$value",
        Scrutinee::Field => "$value.inner",
        Scrutinee::Index => "$value[logged(0)]",
        Scrutinee::StarShared
        | Scrutinee::StarUnique
        | Scrutinee::StarBox
        | Scrutinee::StarOwnPointer => "*$value",
        Scrutinee::Call => "logged(MADE)",
        Scrutinee::Constant => "CONSTANT",
        Scrutinee::WithTemporary => r#"Token::new("temporary").with(MADE)"#,
        Scrutinee::FieldOfTemporary => "Holder::new(MADE).inner",
        Scrutinee::Block => "({ $value })",
        Scrutinee::Conditional => "(if $input == 1 { &$value } else { &MADE })",
        Scrutinee::Awaited => "std::future::ready(MADE).await",
        Scrutinee::MacroPlace => "same!($value)",
        Scrutinee::MacroValue => "same!(logged(MADE))",
        Scrutinee::RefCell => "*$value.borrow()",
        Scrutinee::RefCellMut => "*$value.borrow_mut()",
        // A lock that is held for too long must panic, not hang.
        Scrutinee::Mutex => "*$value.try_lock().unwrap()",
        Scrutinee::TakenFromMutex => "std::mem::replace(&mut *$value.try_lock().unwrap(), MADE)",
    };
    let borrow = match recipe.borrow {
        Borrow::None => "",
        Borrow::Shared => "&",
        Borrow::Unique => "&mut ",
    };
    let text = format!("{borrow}{}", with_value(recipe, text));
    match recipe.tuple {
        Tuple::None => text,
        Tuple::Number => format!("({text}, $input)"),
        Tuple::Temporaries => format!(
            r#"(Token::new("left").with($input), {text}, &Token::new("lent"), Token::new("right").with(0))"#
        ),
    }
}

/// Whether printing the variable shows if it is still borrowed or locked.
pub fn shows_its_lock(recipe: &Recipe) -> bool {
    matches!(recipe.scrutinee, Scrutinee::RefCell | Scrutinee::RefCellMut)
        || matches!(recipe.scrutinee, Scrutinee::Mutex | Scrutinee::TakenFromMutex)
}

fn with_value(recipe: &Recipe, text: &str) -> String {
    text.replace("MADE", &format!("{}($input)", shape(recipe.shape).maker))
}
