// prints: Int(3)
// warnings: none

// The second alternative of this use is dead, and the user cannot remove it: no error.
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
deepmatch::patterns! { arith { Sum(a, b) = Add(a, b) | Add(b, a); } }
#[deepmatch::deepmatch(using(arith))]
fn fold(e: E) -> E {
    match e {
        Sum(Int(a), Int(b)) => Int(a + b),
        e => e,
    }
}
fn main() {
    println!("{:?}", fold(Add(Box::new(Int(1)), Box::new(Int(2)))))
}
