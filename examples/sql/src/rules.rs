//! The rules. Each keeps a predicate's value under three-valued logic: true, false or `NULL`.
//!
//! That forbids some which hold for two values. `a = a` and `p OR NOT p` are not `TRUE`, and
//! `p AND NULL` is neither `NULL` nor `FALSE`.

use deepmatch::deepmatch;
use recursive::recursive;
use sqlparser::ast;
use sqlparser::ast::Expr::{self, Between, In, IsNotNull, IsNull};

use crate::comparison::Comparison;
use crate::nodes::{and, between, boolean, compare, not, one_of, or};
use crate::patterns::predicates;

/// Simplifies the root of a predicate whose operands are already simple.
#[deepmatch(using(predicates))]
pub fn simplify_root(predicate: Expr) -> Expr {
    match predicate {
        Compare(null @ Null, _, Column) | Compare(Column, _, null @ Null) => *null,
        Compare(Int(a), op, Int(b)) => boolean(op.holds(a, b)),
        Compare(x @ Literal, op, a @ Column) => compare(*a, op.mirrored(), *x),
        OneOf(a @ Column, [x @ Literal]) => simplify_root(compare(*a, Comparison::Eq, x)),
        NoneOf(a @ Column, [x @ Literal]) => simplify_root(compare(*a, Comparison::NotEq, x)),

        Not(p) => negate(*p),
        Both(p, Bool(true)) | Either(p, Bool(false)) => *p,
        // These hold when the other operand is `NULL` too.
        Both(_, answer @ Bool(false)) | Either(_, answer @ Bool(true)) => *answer,
        And(AtLeast(a, low), AtMost(b, high)) if a == b => between(a, low, high),
        Or(Is(a, x), Is(b, y)) if a == b => one_of(a, vec![*x], *y),
        Or(OneOf(a, values), Is(b, y)) if a == b => one_of(a, values, *y),

        other => other,
    }
}

/// The simplest form of `NOT predicate`.
#[recursive]
#[deepmatch(using(predicates))]
fn negate(predicate: Expr) -> Expr {
    match predicate {
        Bool(value) => boolean(!value),
        null @ Null => null,
        Not(p) => *p,
        And(p, q) => simplify_root(or(negate(*p), negate(*q))),
        Or(p, q) => simplify_root(and(negate(*p), negate(*q))),
        Compare(a, op, b) => compare(*a, op.opposite(), *b),
        IsNull(a) => IsNotNull(a),
        IsNotNull(a) => IsNull(a),
        In { expr, target, negated, global } => In { expr, target, negated: !negated, global },
        Between { expr, negated, low, high } => Between { expr, negated: !negated, low, high },
        other => not(other),
    }
}
