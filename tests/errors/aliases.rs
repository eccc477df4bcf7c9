use deepmatch::deepmatch;

include!("expr.in");

use Expr::Neg as Minus;

#[deepmatch]
pub fn two_names(pair: &(Expr, bool)) -> u8 {
    match pair {
        (Neg(_), true) => 0,
        (Minus(_), _) => 1, //~ error: unreachable pattern
        _ => 2,
    }
}

mod other {
    pub use crate::Expr::Lit as Neg;
}

#[deepmatch]
pub fn one_name(pair: &(Expr, bool)) -> u8 {
    match pair {
        (Neg(_), true) => 0,
        (other::Neg(_), false) => 1, //~ error: lint expectation is unfulfilled
        _ => 2,
    }
}

pub enum Colour {
    Red,
    Blue,
}

#[deepmatch(tree)]
pub fn two_names_with_no_fields(colour: &Option<Box<Colour>>) -> u8 {
    use Colour::{Blue, Red, Red as Crimson};
    match colour {
        Some(Red) => 0,
        Some(Crimson) => 1, //~ error: unreachable pattern
        Some(Blue) | None => 2,
    }
}
