//! Builds the nodes that the rules return.

use sqlparser::ast::{BinaryOperator, Expr, InTarget, UnaryOperator, Value};

use crate::comparison::Comparison;

pub fn boolean(value: bool) -> Expr {
    Expr::value(Value::Boolean(value))
}

pub fn not(p: Expr) -> Expr {
    Expr::UnaryOp { op: UnaryOperator::Not, expr: Box::new(p) }
}

pub fn and(p: Expr, q: Expr) -> Expr {
    binary(p, BinaryOperator::And, q)
}

pub fn or(p: Expr, q: Expr) -> Expr {
    binary(p, BinaryOperator::Or, q)
}

pub fn compare(a: Expr, comparison: Comparison, b: Expr) -> Expr {
    binary(a, comparison.operator(), b)
}

pub fn between(a: Box<Expr>, low: Box<Expr>, high: Box<Expr>) -> Expr {
    Expr::Between { expr: a, negated: false, low, high }
}

/// `a IN (values…, last)`
pub fn one_of(a: Box<Expr>, mut values: Vec<Expr>, last: Expr) -> Expr {
    values.push(last);
    Expr::In { expr: a, target: InTarget::List(values), negated: false, global: false }
}

fn binary(left: Expr, op: BinaryOperator, right: Expr) -> Expr {
    Expr::BinaryOp { left: Box::new(left), op, right: Box::new(right) }
}
