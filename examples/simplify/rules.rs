//! The rules. Every operand in syn's tree is a `Box<Expr>`, and the patterns go straight through.
//!
//! Source text has no types, so the rules take an operand of `+ - * /` beside an integer literal to
//! be an integer, `!` to be the built-in operator, and arithmetic not to overflow. They never drop
//! or reorder a side effect.

use deepmatch::deepmatch;
use syn::Expr;

use crate::nodes::{add, block, boolean, eq, integer, ne, not, sub};
use crate::patterns::expressions;

/// Simplifies the root of an expression whose operands are already simple.
#[deepmatch(using(expressions))]
pub fn simplify_root(expr: Expr) -> Expr {
    match expr {
        // The tree holds the precedence, and the printer puts back the parentheses it needs.
        Paren(x) => *x,

        view!(fold_constants => Some(n)) => integer(n),
        Neg(Neg(x)) => *x,
        Sum(x, Int(0)) | Sub(x, Int(0)) | Product(x, Int(1)) | Div(x, Int(1)) => *x,
        Product(Name, zero @ Int(0)) => *zero,
        Add(Add(x, Int(a)), Int(b)) if sum_fits_any_type(a, b) => {
            simplify_root(add(*x, integer(a + b)))
        }
        Add(a, Neg(b @ FitsUnnegated)) => simplify_root(sub(*a, *b)),
        Sub(a, Neg(b @ FitsUnnegated)) => simplify_root(add(*a, *b)),

        Not(Not(x)) => *x,
        Not(Bool(value)) => boolean(!value),
        Not(Eq(a, b)) => simplify_root(ne(*a, *b)),
        Not(Ne(a, b)) => simplify_root(eq(*a, *b)),
        Both(x, Bool(true)) | Either(x, Bool(false)) => *x,
        Same(x, Bool(true)) | Different(x, Bool(false)) => *x,
        Eq(x, Bool(false)) | Ne(x, Bool(true)) => simplify_root(not(*x)),
        // The right operand never runs, though a `let` in it still declares names.
        And(answer @ Bool(false), not!(Let)) | Or(answer @ Bool(true), _) => *answer,

        Choice(c, Bool(true), Bool(false)) if !declares_names(&c) => *c,
        Choice(c, Bool(false), Bool(true)) if !declares_names(&c) => simplify_root(not(*c)),
        If(Bool(true), then, _) => block(then),
        If(Bool(false), _, Else(otherwise)) => *otherwise,

        other => other,
    }
}

/// The value of an operation on two integers, unless it overflows or divides by zero.
#[deepmatch(using(expressions))]
fn fold_constants(expr: &Expr) -> Option<i32> {
    match expr {
        Add(Int(a), Int(b)) => a.checked_add(b),
        Sub(Int(a), Int(b)) => a.checked_sub(b),
        Mul(Int(a), Int(b)) => a.checked_mul(b),
        Div(Int(a), Int(b)) => a.checked_div(b),
        _ => None,
    }
}

/// The operand beside them may be a `u8` or an `i8`.
fn sum_fits_any_type(a: i32, b: i32) -> bool {
    a >= 0 && b >= 0 && i8::try_from(a.saturating_add(b)).is_ok()
}

/// Whether a condition holds a `let`, which makes it no expression by itself.
#[deepmatch(using(expressions))]
fn declares_names(condition: &Expr) -> bool {
    match condition {
        And(a, b) => declares_names(a) || declares_names(b),
        other => matches!(other, Let),
    }
}
