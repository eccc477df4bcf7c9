use sqlparser::ast::BinaryOperator::{And, Eq, Gt, GtEq, Lt, LtEq, NotEq, Or};
use sqlparser::ast::{Expr, InTarget, UnaryOperator, Value};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::Parser;

use super::{SAMPLES, simplify_sql, walk};

/// `None` is `NULL`, and truth values are 0 and 1.
type Datum = Option<i64>;

fn parse(predicate: &str) -> Expr {
    Parser::new(&GenericDialect).try_with_sql(predicate).unwrap().parse_expr().unwrap()
}

fn not(p: Datum) -> Datum {
    Some(1 - p?)
}

fn and(p: Datum, q: Datum) -> Datum {
    if p == Some(0) || q == Some(0) { Some(0) } else { p.and(q) }
}

fn or(p: Datum, q: Datum) -> Datum {
    not(and(not(p), not(q)))
}

/// The value of `expr` in a row with the integer column `a` and the boolean column `p`.
fn evaluate(expr: &Expr, row @ (a, p): (Datum, Datum)) -> Datum {
    let of = |operand: &Expr| evaluate(operand, row);
    let compare = |x, holds: fn(&i64, &i64) -> bool, y| Some(holds(&of(x)?, &of(y)?).into());
    let unless = |negated: bool, value| if negated { not(value) } else { value };
    match expr {
        Expr::Identifier(name) if name.value == "a" => a,
        Expr::Identifier(_) => p,
        Expr::Value(spanned) => match &spanned.value {
            Value::Null => None,
            Value::Boolean(value) => Some((*value).into()),
            number => Some(number.to_string().parse().unwrap()),
        },
        Expr::Nested(inner) => of(inner),
        Expr::IsNull(inner) => Some(of(inner).is_none().into()),
        Expr::IsNotNull(inner) => Some(of(inner).is_some().into()),
        Expr::UnaryOp { op: UnaryOperator::Not, expr } => not(of(expr)),
        Expr::In { expr, target: InTarget::List(values), negated, .. } => {
            unless(*negated, values.iter().map(|it| compare(expr, i64::eq, it)).fold(Some(0), or))
        }
        Expr::Between { expr, negated, low, high } => {
            unless(*negated, and(compare(expr, i64::ge, low), compare(expr, i64::le, high)))
        }
        Expr::BinaryOp { left, op, right } => match op {
            And => and(of(left), of(right)),
            Or => or(of(left), of(right)),
            Eq => compare(left, i64::eq, right),
            NotEq => compare(left, i64::ne, right),
            Lt => compare(left, i64::lt, right),
            LtEq => compare(left, i64::le, right),
            Gt => compare(left, i64::gt, right),
            GtEq => compare(left, i64::ge, right),
            _ => panic!("no value for {expr}"),
        },
        _ => panic!("no value for {expr}"),
    }
}

/// Goes through the printed text, so that a lost parenthesis shows.
fn assert_same_value_in_every_row(predicate: &str) {
    let before = parse(predicate);
    let after = parse(&walk::simplify_predicate(before.clone()).to_string());
    for a in [None, Some(0), Some(1), Some(2), Some(3)] {
        for row in [(a, None), (a, Some(0)), (a, Some(1))] {
            assert_eq!(
                evaluate(&before, row),
                evaluate(&after, row),
                "{before} to {after}: {row:?}"
            );
        }
    }
}

#[test]
fn every_small_predicate_keeps_its_value_in_three_valued_logic() {
    let atoms = "TRUE; FALSE; NULL; p; NOT p; a = a; a = 1; a = 2; a <> 1; a >= 1; a <= 2; a < 1; \
        2 < a; 1 >= a; a = NULL; NULL < a; 1 = 1; 1 <> 1; 2 <= 1; 1 >= 1; a IS NULL; p IS NOT NULL; \
        a IN (1); a NOT IN (NULL); a IN (0, NULL); a NOT IN (0, 3); a BETWEEN 1 AND 2; (a = 1) = p";
    for (x, y) in atoms.split("; ").flat_map(|x| atoms.split("; ").map(move |y| (x, y))) {
        for pair in [format!("({x}) AND ({y})"), format!("{x} OR {y}")] {
            for context in ["_", "NOT (_)", "p AND (_)", "NOT ((_) OR p)", "NOT ((_) AND p) AND p"]
            {
                assert_same_value_in_every_row(&context.replace('_', &pair));
            }
        }
    }
}

#[test]
fn the_samples_simplify() {
    let expected = [
        "SELECT * FROM orders WHERE status <> 'open'",
        "SELECT * FROM orders WHERE total BETWEEN 10 AND 99",
        "SELECT name FROM users WHERE role IN ('admin', 'owner', 'root')",
        "UPDATE users SET active = false WHERE email IS NULL OR id = 7",
        "DELETE FROM logs WHERE NULL OR age > 30",
    ];
    assert_eq!(SAMPLES.map(|sample| simplify_sql(sample).unwrap()), expected);
}

#[test]
fn clauses_are_found_in_subqueries_and_only_a_true_where_goes() {
    assert_eq!(
        simplify_sql("SELECT 1 FROM (SELECT 2 FROM t WHERE 1 = 1 HAVING 1 = 1) WHERE NOT NOT p")
            .unwrap(),
        "SELECT 1 FROM (SELECT 2 FROM t HAVING true) WHERE p",
    );
}

#[test]
fn what_may_differ_between_two_evaluations_is_not_merged() {
    let sql = "SELECT * FROM t WHERE dice() = 1 OR dice() = 2";
    assert_eq!(simplify_sql(sql).unwrap(), sql);
}

#[test]
fn bad_input_is_a_located_error_and_deep_input_is_no_crash() {
    let error = simplify_sql("SELECT * FROM t WHERE a = )").unwrap_err().to_string();
    assert!(error.contains("Column: 27"), "{error}");
    let nested = format!("SELECT 1 WHERE {}p{}", "(".repeat(5000), ")".repeat(5000));
    assert!(simplify_sql(&nested).unwrap_err().to_string().contains("recursion limit"));
    let chain = format!("SELECT 1 WHERE NOT (p{})", " AND TRUE".repeat(10_000));
    assert_eq!(simplify_sql(&chain).unwrap(), "SELECT 1 WHERE NOT p");
}
