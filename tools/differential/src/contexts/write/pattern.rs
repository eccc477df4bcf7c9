//! The patterns of a site, and the names that they bind.

use super::shape::shape;
use crate::contexts::recipe::{Access, Cfg, Number, Recipe, Token, Tuple};

pub struct Binding {
    pub name: &'static str,
    pub is_unique_reference: bool,
}

pub fn main_pattern(recipe: &Recipe) -> String {
    let number = match recipe.number {
        Number::Wild => "_",
        Number::Literal => "1",
        Number::Alternatives => "1 | 2",
        Number::Constant => "TWO",
        Number::Macro => "same_pattern!(2..)",
        Number::Copy => "$n",
        Number::Mut => "mut $n",
        Number::Ref => "ref $n",
        Number::RefMut => "ref mut $n",
        Number::InRange => "$n @ 1..=2",
        Number::NamedAsScrutinee => "$value",
    };
    let token = match recipe.token {
        Token::Wild => "_",
        Token::ByValue => "$t",
        Token::Ref => "ref $t",
        Token::RefMut => "ref mut $t",
    };
    let pattern = filled(recipe, number, token);
    let pattern = match recipe.reference().filter(|_| recipe.has_binding_keyword()) {
        Some(Access::Shared) => format!("&({pattern})"),
        Some(_) => format!("&mut ({pattern})"),
        None => pattern,
    };
    in_tuple(recipe, &pattern)
}

/// The main pattern with no binding, and no test of the number.
pub fn blank_pattern(recipe: &Recipe) -> String {
    in_tuple(recipe, &filled(recipe, "_", "_"))
}

/// Matches all that the blank pattern does not.
pub fn complement(recipe: &Recipe) -> String {
    let complement = in_tuple(recipe, shape(recipe.shape).complement);
    match recipe.tuple {
        Tuple::None => complement,
        Tuple::Number => format!("{complement} | (_, 3..)"),
        Tuple::Temporaries => format!("{complement} | (3.., ..)"),
    }
}

pub fn tests_number(recipe: &Recipe) -> bool {
    matches!(
        recipe.number,
        Number::Literal | Number::Alternatives | Number::Constant | Number::Macro | Number::InRange
    )
}

pub fn bindings(recipe: &Recipe) -> Vec<Binding> {
    let number = match recipe.number {
        Number::Copy | Number::Mut | Number::Ref | Number::RefMut | Number::InRange => Some("$n"),
        Number::NamedAsScrutinee => Some("$value"),
        _ => None,
    };
    let token = (recipe.token != Token::Wild).then_some("$t");
    let binding = |name: Option<&'static str>, is_ref_mut: bool| {
        let is_unique_reference = is_ref_mut || recipe.binding_mode() == Access::Unique;
        name.map(|name| Binding { name, is_unique_reference })
    };
    let number = binding(number, recipe.number == Number::RefMut);
    number.into_iter().chain(binding(token, recipe.token == Token::RefMut)).collect()
}

fn filled(recipe: &Recipe, number: &str, token: &str) -> String {
    let field = match recipe.cfg {
        Cfg::FieldOff => "#[cfg(any())] absent: 1, ",
        Cfg::FieldOffByAttr => "#[cfg_attr(all(), cfg(any()))] absent: 1, ",
        _ => "",
    };
    let pattern = shape(recipe.shape).pattern;
    pattern.replace("NUMBER", number).replace("TOKEN", token).replace("FIELD", field)
}

fn in_tuple(recipe: &Recipe, pattern: &str) -> String {
    match recipe.tuple {
        Tuple::None => pattern.to_owned(),
        Tuple::Number => format!("({pattern}, 0..=2)"),
        Tuple::Temporaries => format!("(0..=2, {pattern}, _, _)"),
    }
}
