// prints: Int(1)
// warnings: none

// `s` borrows from the matched value, but ends with the guard.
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
fn name(e: &E) -> Option<&str> {
    if let Var(s) = e { Some(s) } else { None }
}
#[deepmatch::deepmatch]
fn f(e: E) -> E {
    match e {
        Add(view!(name => Some(s)), x) if s.starts_with('_') => *x,
        e => e,
    }
}
fn main() {
    println!("{:?}", f(Add(var("_a"), Box::new(Int(1)))))
}
