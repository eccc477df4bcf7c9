//! The values that the tests in `tests/` match. Each file there tries `#[deepmatch]` beside one
//! real attribute or macro, and is a crate of its own so that an error in it hides no other result.

use std::cell::Cell;

pub use Expr::*;

/// A tree with a `Box`, a `String` and a `Vec` to look through.
#[derive(Debug, PartialEq)]
pub enum Expr {
    /// A number.
    Lit(i64),
    /// A negation.
    Neg(Box<Expr>),
    /// A function's name and its arguments.
    Call(String, Vec<Expr>),
}

/// `Neg(operand)`.
pub fn neg(operand: Expr) -> Expr {
    Neg(Box::new(operand))
}

/// `Call("abs", [argument])`.
pub fn abs(argument: Expr) -> Expr {
    Call("abs".to_owned(), vec![argument])
}

/// `Send` but not `Sync`: a future that keeps a reference to it across `.await` cannot be spawned.
#[derive(Debug)]
pub enum Job {
    /// Adds this number to a total.
    Add(Cell<i64>),
    /// Another job, behind a pointer.
    Retry(Box<Job>),
    /// Does nothing.
    Idle,
}

impl Job {
    /// `Add(number)`.
    pub fn add(number: i64) -> Self {
        Self::Add(Cell::new(number))
    }

    /// `Retry(self)`.
    pub fn retried(self) -> Self {
        Self::Retry(Box::new(self))
    }
}
