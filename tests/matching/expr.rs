//! The tree that most tests match on.

pub use Expr::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Lit(i64),
    Name(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
}

pub fn name(text: &str) -> Expr {
    Name(text.into())
}

pub fn neg(inner: Expr) -> Expr {
    Neg(Box::new(inner))
}

pub fn add(left: Expr, right: Expr) -> Expr {
    Add(Box::new(left), Box::new(right))
}

pub fn call(function: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
    Call(function.into(), arguments.into())
}
