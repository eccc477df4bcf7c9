//! Each macro and pattern form, in the Rust that all editions share.

#![deny(warnings)]
#![forbid(unsafe_code)]

extern crate deepmatch as library;

use library::{deep, deepmatch};
use Expr::*;

#[derive(Debug)]
enum Expr {
    Lit(i64),
    Neg(Box<Expr>),
    Call(String, Vec<Expr>),
}

#[deepmatch]
fn simplify(expr: Expr) -> Expr {
    match expr {
        Neg(Neg(inner)) => *inner,
        Neg(Lit(n)) if n > 0 => Lit(-n),
        Call("last", [.., last]) => last,
        #[cfg(any())]
        Absent(_) => Lit(0),
        other => other,
    }
}

#[deepmatch(backtrack)]
fn bump(expr: &mut Expr) {
    if let Neg(Lit(n)) | Call(_, [Lit(n)]) = expr {
        *n += 1;
    }
}

fn describe(expr: &Expr) -> &'static str {
    deep!(match expr {
        Neg(deref!(Lit(view!(|n: &i64| n % 2 => 0)))) => "even",
        Neg(not!(Neg(_))) => "odd",
        Lit(_) | Neg(Neg(_)) | Call(..) => "other",
    })
}

fn main() {
    let mut expr = simplify(Call("last".into(), vec![Lit(1), Neg(Box::new(Lit(2)))]));
    let before = describe(&expr);
    bump(&mut expr);
    print!("{} {} ", before, describe(&expr));
    print!("{:?}", simplify(expr));
}
