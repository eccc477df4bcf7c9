//! Applies the rules throughout a predicate, and keeps its parentheses right.

use deepmatch::deepmatch;
use recursive::recursive;
use sqlparser::ast;
use sqlparser::ast::Expr::{self, Nested};

use crate::nodes::{and, not, or};
use crate::patterns::predicates;
use crate::rules::simplify_root;

/// A `WHERE` clause that keeps every row goes.
#[deepmatch(using(predicates))]
pub fn simplify_where_clause(predicate: Expr) -> Option<Expr> {
    match simplify_predicate(predicate) {
        Bool(true) => None,
        other => Some(other),
    }
}

pub fn simplify_predicate(predicate: Expr) -> Expr {
    restore_parentheses(simplify_bottom_up(predicate))
}

/// Goes down through `AND`, `OR` and `NOT` only. The result lacks the parentheses around them.
#[recursive]
#[deepmatch(using(predicates))]
fn simplify_bottom_up(predicate: Expr) -> Expr {
    match predicate {
        Nested(p @ (Tight | Nested(_) | Not(_) | And(..) | Or(..))) => simplify_bottom_up(*p),
        Not(p) => simplify_root(not(simplify_bottom_up(*p))),
        And(p, q) => simplify_root(and(simplify_bottom_up(*p), simplify_bottom_up(*q))),
        Or(p, q) => simplify_root(or(simplify_bottom_up(*p), simplify_bottom_up(*q))),
        other => simplify_root(other),
    }
}

/// Puts back the parentheses that precedence needs: sqlparser prints only those in the tree.
#[recursive]
#[deepmatch(using(predicates))]
fn restore_parentheses(predicate: Expr) -> Expr {
    let under_and = |operand| match restore_parentheses(operand) {
        weaker @ Or(..) => Nested(Box::new(weaker)),
        other => other,
    };
    // The rules leave no connective beneath a `NOT`.
    match predicate {
        And(p, q) => and(under_and(*p), under_and(*q)),
        Or(p, q) => or(restore_parentheses(*p), restore_parentheses(*q)),
        other => other,
    }
}
