//! The rules. Each keeps a predicate's value under three-valued logic: true, false or `NULL`.
//!
//! That forbids some which hold for two values. `a = a` and `p OR NOT p` are not `TRUE`, and
//! `p AND NULL` is neither `NULL` nor `FALSE`.

use deepmatch::deepmatch;
use recursive::recursive;
use sqlparser::ast::BinaryOperator::{self, And, Eq, Gt, GtEq, Lt, LtEq, NotEq, Or};
use sqlparser::ast::Expr::{
    self, Between, BinaryOp, CompoundIdentifier, Identifier, In, IsNotNull, IsNull, Nested, UnaryOp,
};
use sqlparser::ast::InTarget::List;
use sqlparser::ast::UnaryOperator::Not;
use sqlparser::ast::Value::{self, Boolean, Null, Number, SingleQuotedString};

/// Simplifies a `WHERE` clause. One that keeps every row goes.
#[deepmatch]
pub fn filter(predicate: Expr) -> Option<Expr> {
    match simplify(predicate) {
        view!(literal => Some(Boolean(true))) => None,
        other => Some(other),
    }
}

pub fn simplify(predicate: Expr) -> Expr {
    parenthesized(bottom_up(predicate))
}

/// Goes down through `AND`, `OR` and `NOT` only. The result lacks the parentheses around them.
#[recursive]
#[deepmatch]
fn bottom_up(predicate: Expr) -> Expr {
    match predicate {
        Nested(inner @ view!(binds_tighter_than_not => true))
        | Nested(inner @ (Nested(_) | UnaryOp { op: Not, .. } | BinaryOp { op: And | Or, .. })) => {
            bottom_up(*inner)
        }
        UnaryOp { op: Not, expr } => negation(bottom_up(*expr)),
        BinaryOp { left, op: op @ (And | Or), right } => {
            connective(bottom_up(*left), op, bottom_up(*right))
        }
        other => test(other),
    }
}

/// The simplest form of a predicate with no connective at its root.
#[deepmatch]
fn test(predicate: Expr) -> Expr {
    match predicate {
        // a = NULL
        BinaryOp {
            left: null @ view!(literal => Some(Null)),
            op,
            right: view!(is_column => true),
        }
        | BinaryOp {
            left: view!(is_column => true),
            op,
            right: null @ view!(literal => Some(Null)),
        } if opposite(&op).is_some() => *null,
        // 1 < 2
        BinaryOp { left: view!(integer => Some(a)), op, right: view!(integer => Some(b)) }
            if opposite(&op).is_some() =>
        {
            Expr::value(Boolean(compare(a, &op, b) == Some(true)))
        }
        // 1 < a
        BinaryOp {
            left: value @ view!(literal => Some(_)),
            op: view!(mirrored => Some(op)),
            right: column @ view!(is_column => true),
        } => binary(*column, op, *value),
        // a IN (1)
        In {
            expr: column @ view!(is_column => true),
            target: List([only @ view!(literal => Some(_))]),
            negated,
            global: false,
        } => test(binary(*column, if negated { NotEq } else { Eq }, only)),
        other => other,
    }
}

/// The simplest form of `NOT predicate`.
#[recursive]
#[deepmatch]
fn negation(predicate: Expr) -> Expr {
    match predicate {
        view!(literal => Some(Boolean(value))) => Expr::value(Boolean(!value)),
        null @ view!(literal => Some(Null)) => null,
        UnaryOp { op: Not, expr } => *expr,
        IsNull(expr) => IsNotNull(expr),
        IsNotNull(expr) => IsNull(expr),
        In { expr, target, negated, global } => In { expr, target, negated: !negated, global },
        Between { expr, negated, low, high } => Between { expr, negated: !negated, low, high },
        BinaryOp { left, op: And, right } => connective(negation(*left), Or, negation(*right)),
        BinaryOp { left, op: Or, right } => connective(negation(*left), And, negation(*right)),
        BinaryOp { left, op: view!(opposite => Some(op)), right } => BinaryOp { left, op, right },
        other => UnaryOp { op: Not, expr: Box::new(other) },
    }
}

/// The simplest form of `left AND right` or `left OR right`.
#[deepmatch]
fn connective(left: Expr, op: BinaryOperator, right: Expr) -> Expr {
    match (left, op, right) {
        // p AND TRUE, p OR FALSE
        (p, And, view!(literal => Some(Boolean(true))))
        | (p, Or, view!(literal => Some(Boolean(false))))
        | (view!(literal => Some(Boolean(true))), And, p)
        | (view!(literal => Some(Boolean(false))), Or, p) => p,
        // p AND FALSE, p OR TRUE: these hold when p is NULL too
        (_, And, answer @ view!(literal => Some(Boolean(false))))
        | (_, Or, answer @ view!(literal => Some(Boolean(true))))
        | (answer @ view!(literal => Some(Boolean(false))), And, _)
        | (answer @ view!(literal => Some(Boolean(true))), Or, _) => answer,
        // a >= 1 AND a <= 9
        (
            BinaryOp { left: a, op: GtEq, right: low @ view!(literal => Some(_)) },
            And,
            BinaryOp { left: b, op: LtEq, right: high @ view!(literal => Some(_)) },
        ) if is_column(&a) && a == b => Between { expr: a, negated: false, low, high },
        // a = 1 OR a = 2
        (
            BinaryOp { left: a, op: Eq, right: first @ view!(literal => Some(_)) },
            Or,
            BinaryOp { left: b, op: Eq, right: second @ view!(literal => Some(_)) },
        ) if is_column(&a) && a == b => one_of(a, vec![*first, *second]),
        // a IN (1, 2) OR a = 3
        (
            In { expr: a, target: List(mut values), negated: false, global: false },
            Or,
            BinaryOp { left: b, op: Eq, right: value @ view!(literal => Some(_)) },
        ) if is_column(&a) && a == b => {
            values.push(*value);
            one_of(a, values)
        }
        (left, op, right) => binary(left, op, right),
    }
}

/// Puts back the parentheses that precedence needs: sqlparser prints only those in the tree.
#[recursive]
fn parenthesized(predicate: Expr) -> Expr {
    let under_and = |operand| match parenthesized(operand) {
        weaker @ BinaryOp { op: Or, .. } => Nested(Box::new(weaker)),
        other => other,
    };
    // `negation` leaves no connective beneath a `NOT`.
    match predicate {
        BinaryOp { left, op: And, right } => binary(under_and(*left), And, under_and(*right)),
        BinaryOp { left, op: Or, right } => binary(parenthesized(*left), Or, parenthesized(*right)),
        other => other,
    }
}

/// Whether every dialect reads `expr` the same without its parentheses.
fn binds_tighter_than_not(expr: &Expr) -> bool {
    match expr {
        BinaryOp { op, .. } => opposite(op).is_some(),
        IsNull(_) | IsNotNull(_) | In { .. } | Between { .. } | Expr::Value(_) => true,
        other => is_column(other),
    }
}

/// A column has one value in a row, which a call such as `random()` has not.
fn is_column(expr: &Expr) -> bool {
    matches!(expr, Identifier(_) | CompoundIdentifier(_))
}

/// Not a placeholder: the order and the number of those matter to the caller.
fn literal(expr: &Expr) -> Option<&Value> {
    let Expr::Value(spanned) = expr else { return None };
    matches!(spanned.value, Null | Boolean(_) | Number(..) | SingleQuotedString(_))
        .then_some(&spanned.value)
}

fn integer(expr: &Expr) -> Option<i64> {
    let Number(digits, _) = literal(expr)? else { return None };
    digits.parse().ok()
}

fn compare(a: i64, op: &BinaryOperator, b: i64) -> Option<bool> {
    match op {
        Eq => Some(a == b),
        Lt => Some(a < b),
        Gt => Some(a > b),
        _ => Some(!compare(a, &opposite(op)?, b)?),
    }
}

/// The comparison that is true where `op` is false.
fn opposite(op: &BinaryOperator) -> Option<BinaryOperator> {
    partner(op, [(Eq, NotEq), (Lt, GtEq), (Gt, LtEq)])
}

/// The comparison that says the same with its operands swapped.
fn mirrored(op: &BinaryOperator) -> Option<BinaryOperator> {
    partner(op, [(Eq, Eq), (NotEq, NotEq), (Lt, Gt), (LtEq, GtEq)])
}

fn partner<const N: usize>(
    op: &BinaryOperator,
    pairs: [(BinaryOperator, BinaryOperator); N],
) -> Option<BinaryOperator> {
    pairs.into_iter().find_map(|(a, b)| if *op == a { Some(b) } else { (*op == b).then_some(a) })
}

fn binary(left: Expr, op: BinaryOperator, right: Expr) -> Expr {
    BinaryOp { left: Box::new(left), op, right: Box::new(right) }
}

fn one_of(column: Box<Expr>, values: Vec<Expr>) -> Expr {
    In { expr: column, target: List(values), negated: false, global: false }
}
