// prints: true
// warnings: none

// The same closure under a `let` name, or as a `fn`, takes the `&Box<E>`.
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
fn main() {
    println!("{}", matches!(Neg(var("a")), Neg(view!(|e: &E| *e != Nil => true))))
}
