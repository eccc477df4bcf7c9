use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn a_pattern_and_its_negation_are_exhaustive() {
    let is_negation = |e: &Expr| match e {
        Neg(_) => true,
        not!(Neg(_)) => false,
    };
    assert!(is_negation(&neg(Lit(1))) && !is_negation(&Lit(1)));
}

#[test]
#[deepmatch]
fn negation_counts_where_coverage_depends_on_types() {
    let arm = |value: Option<Box<Result<bool, Option<u8>>>>| match value {
        not!(Some(Ok(true) | Err(_))) => 0,
        Some(Ok(_)) => 1,
        Some(Err(Some(_))) => 2,
        Some(Err(None)) => 3,
    };
    let values = [None, Some(Ok(false)), Some(Ok(true)), Some(Err(Some(1))), Some(Err(None))];
    assert_eq!(values.map(|it| arm(it.map(Box::new))), [0, 0, 1, 2, 3]);
}

#[test]
#[deepmatch]
fn a_binding_can_stand_around_a_negation() {
    let operand = |e: Expr| match e {
        Add(Lit(_), x @ not!(Lit(_) | Call(_, []))) => Some(*x),
        _ => None,
    };
    assert_eq!(operand(add(Lit(1), name("x"))), Some(name("x")));
    assert_eq!(operand(add(Lit(1), call("f", []))), None);
}

#[test]
#[deepmatch]
fn negated_ranges_count_up_to_the_ends_of_their_type() {
    let arm = |n: Box<i8>| match n {
        not!(-128..=0 | 100..) => 0,
        -5..=5 => 1,
        not!(-128..=126) => 2,
        ..0 | 50..=126 => 3,
    };
    assert_eq!([1, 0, 127, -128, 100].map(|n| arm(Box::new(n))), [0, 1, 2, 3, 3]);
}

#[test]
#[deepmatch]
fn two_paths_to_a_variant_are_one_under_negation() {
    let arm = |value: Option<Box<u8>>| match value {
        not!(None | Some(1..)) => 0,
        Option::None => 1,
        Some(_) => 2,
    };
    assert_eq!([Some(0), None, Some(1)].map(|it| arm(it.map(Box::new))), [0, 1, 2]);
}
