// prints: Or(Var("a"), Var("b"))
// warnings: none

// `a` is read by the guard alone.
#![allow(dead_code)]
#[derive(Debug, Clone, PartialEq, Default)]
enum E {
    #[default]
    Nil,
    Int(i64),
    Var(String),
    Neg(Box<E>),
    Add(Box<E>, Box<E>),
    Or(Box<E>, Box<E>),
}
use E::*;
fn var(s: &str) -> Box<E> {
    Box::new(Var(s.into()))
}
#[deepmatch::deepmatch]
fn absorb(e: E) -> E {
    match e {
        Or(whole @ Or(a, _), b) if a == b => *whole,
        e => e,
    }
}
fn main() {
    println!("{:?}", absorb(Or(Box::new(Or(var("a"), var("b"))), var("a"))))
}
