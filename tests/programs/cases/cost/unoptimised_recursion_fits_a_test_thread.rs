// prints: 1
// warnings: none

// Unoptimised, on the 2 MiB stack that a #[test] thread gets.
#![allow(dead_code)]
enum E {
    Lit(i64),
    Neg(Box<E>),
    Add(Box<E>, Box<E>),
    Mul(Box<E>, Box<E>),
    Call(String, Vec<E>),
}
use E::*;
#[deepmatch::deepmatch]
fn simplify(e: E) -> E {
    match e {
        Neg(Neg(x)) => simplify(*x),
        Add(Lit(0), x) | Add(x, Lit(0)) | Mul(Lit(1), x) | Mul(x, Lit(1)) => simplify(*x),
        Add(Lit(a), Lit(b)) => Lit(a + b),
        Mul(Lit(a), Lit(b)) => Lit(a * b),
        Mul(Neg(a), Neg(b)) => Mul(a, b),
        Add(Add(a, b), c) => Add(a, Box::new(Add(b, c))),
        other => other,
    }
}
fn main() {
    let e = (0..1000).fold(Lit(1), |e, _| Add(Box::new(e), Box::new(Lit(0))));
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    if let Lit(n) = thread.spawn(|| simplify(e)).unwrap().join().unwrap() {
        println!("{n}")
    }
}
