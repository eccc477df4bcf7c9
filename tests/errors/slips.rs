use deepmatch::{deep, deepmatch};

include!("expr.in");

#[deepmatch]
pub fn wrong_literal(e: &Expr) -> bool {
    matches!(e, Neg(Lit("0"))) //~ error: expected `i64`, found `&str` //~ fix: "0" => 0
}

#[deepmatch]
pub fn leftover_box(e: &Expr) -> u8 {
    match e {
        Neg(Neg(_)) => 2,
        Neg(box Lit(0)) => 1, //~ error: drop `box` `deref!(name)` //~ fix: box =>
        _ => 0,
    }
}

#[deepmatch]
pub fn missing_comma(e: &Expr) -> i64 {
    match e {
        Neg(Lit(n)) => *n //~ error: expected `,` //~ fix: *n => *n,
        Add(Lit(n), _) => *n,
        _ => 0,
    }
}

pub fn missing_comma_in_deep(e: &Expr) -> i64 {
    deep!(match e {
        Neg(Lit(n)) => *n //~ error: expected `,` //~ fix: *n => *n,
        Add(Lit(n), _) => *n,
        _ => 0,
    })
}

#[deepmatch]
pub fn view_of_a_trait(text: Option<Box<dyn std::any::Any>>) -> bool {
    matches!(text, Some(view!(Iterator::size_hint => (0, _)))) //~ error: not an iterator
    //~ fix: Iterator::size_hint => |_| (0, 0)
}

pub struct Spanned(String, u8);

impl std::ops::Deref for Spanned {
    type Target = String;

    fn deref(&self) -> &String {
        &self.0
    }
}

#[deepmatch]
pub fn wrapper_and_target(word: &Option<Spanned>) -> u8 {
    match word {
        Some("_") => 0, //~ fix: "_" => view!(String::as_str => "_")
        Some(Spanned(_, line)) => *line, //~ error: two types at one position `view!`
        None => 1,
    }
}

macro_rules! negated {
    ($inner:pat) => {
        Neg($inner)
    };
}

#[deepmatch]
pub fn inside_another_macro(e: &Expr) -> i64 {
    match e {
        negated!(Lit(n)) => *n, //~ error: expected `Box<Expr>`, found `Expr`
        //~ fix: negated! => Neg
        _ => 0,
    }
}
