use deepmatch::{deep, deepmatch};

use crate::expr::*;

#[test]
#[deepmatch]
fn constructors_nest_through_boxes() {
    fn arm(e: &Expr) -> (u8, i64) {
        match e {
            Add(Lit(0), Lit(n)) => (0, *n),
            Add(Neg(Lit(n)), _) => (1, *n),
            Neg(Neg(_)) => (2, 0),
            _ => (3, 0),
        }
    }
    assert_eq!(arm(&add(Lit(0), Lit(7))), (0, 7));
    assert_eq!(arm(&add(neg(Lit(5)), Lit(7))), (1, 5));
    assert_eq!(arm(&neg(neg(Lit(1)))), (2, 0));
    assert_eq!(arm(&add(Lit(1), Lit(7))), (3, 0));
}

#[test]
#[deepmatch]
fn an_exhaustive_nested_match_needs_no_catch_all() {
    enum Nat {
        Zero,
        Succ(Box<Nat>),
    }
    use Nat::*;
    let size = |n: Nat| match n {
        Zero => 0,
        Succ(Zero) => 1,
        Succ(Succ(_)) => 2,
    };
    assert_eq!(
        [Zero, Succ(Box::new(Zero)), Succ(Box::new(Succ(Box::new(Zero))))].map(size),
        [0, 1, 2]
    );
}

#[test]
#[deepmatch]
fn structs_and_tuples_take_named_fields_and_rests() {
    struct Point {
        x: Box<i32>,
        y: Box<(u8, char, bool)>,
    }
    let arm = |p: &Point| match p {
        Point { x: 0, .. } => 'o',
        Point { y: (1, c, ..), .. } => *c,
        Point { y: (.., true), x: ..0 } => 't',
        Point { .. } => '_',
    };
    let point = |x, y| Point { x: Box::new(x), y: Box::new(y) };
    assert_eq!(arm(&point(0, (1, 'a', true))), 'o');
    assert_eq!(arm(&point(3, (1, 'a', true))), 'a');
    assert_eq!(arm(&point(-3, (2, 'a', true))), 't');
    assert_eq!(arm(&point(3, (2, 'a', true))), '_');
}

#[test]
#[deepmatch]
#[allow(clippy::init_numbered_fields)]
fn one_rule_can_show_how_many_fields_another_skips() {
    struct Flag(Box<bool>);
    let arm = |flag: &Flag| match flag {
        Flag(.., true) => 0,
        Flag { 0: false } => 1,
    };
    assert_eq!([true, false].map(|it| arm(&Flag(Box::new(it)))), [0, 1]);
}

#[test]
#[deepmatch]
fn literals_of_every_kind_look_through_pointers() {
    assert!(matches!(Box::new(-7), -7));
    assert!(matches!(Box::new(u128::MAX), 340282366920938463463374607431768211455));
    assert!(matches!(Box::new('x'), 'a'..='z'));
    assert!(matches!(Box::new(b'x'), b'x'));
    assert!(matches!(Box::new(true), true));
    assert!(matches!(Box::new(-0.0), 0.0));
    assert!(!matches!(Box::new(f64::NAN), ..=0.0 | 0.0..));
    assert!(matches!(Box::new(String::from("ab")), "ab"));
    assert!(matches!(Vec::from(*b"ab"), b"ab"));
    assert!(!matches!(Vec::from(*b"abc"), b"ab"));
    assert!(matches!(std::ffi::CString::from(c"ab").to_bytes(), b"ab"));
}

#[test]
#[deepmatch]
fn the_two_zeros_of_a_float_are_one_value() {
    let arm = |x: f64, flag: bool| match (x, flag) {
        (-0.0, true) => 0,
        (0.0, _) => 1,
        _ => 2,
    };
    assert_eq!([arm(0.0, true), arm(0.0, false), arm(-0.0, false), arm(1.0, true)], [0, 1, 1, 2]);
}

#[test]
#[deepmatch]
fn constants_may_overlap_anything() {
    const SEVEN: i64 = 7;
    const PI: &str = "pi";
    let arm = |e: &Expr| match e {
        Add(Lit(SEVEN), Lit(0)) => 0,
        Add(Lit(7), Lit(1)) => 1,
        Add(Lit(0..=9), _) => 2,
        Neg(Name(PI)) => 3,
        _ => 4,
    };
    assert_eq!([0, 1, 2].map(|n| arm(&add(Lit(7), Lit(n)))), [0, 1, 2]);
    assert_eq!(["pi", "e"].map(|it| arm(&neg(name(it)))), [3, 4]);
}

#[test]
#[deepmatch]
fn the_left_alternative_binds_first() {
    let other = |e: &Expr| match e {
        Add(Lit(0), Lit(n)) | Add(Lit(n), Lit(0 | 1)) | Neg(Lit(n) | Neg(Lit(n))) => Some(*n),
        _ => None,
    };
    assert_eq!(other(&add(Lit(0), Lit(1))), Some(1));
    assert_eq!(other(&add(Lit(4), Lit(1))), Some(4));
    assert_eq!(other(&neg(neg(Lit(6)))), Some(6));
    assert_eq!(other(&add(Lit(4), Lit(2))), None);
}

#[test]
fn as_bindings_have_both_spellings() {
    let e = neg(add(Lit(1), Lit(2)));
    let found = deep!(match &e {
        Neg(sum as Add(Lit(n @ 0..=5), _)) if *n as u8 == 1 => Some((sum, *n as u8)),
        _ => None,
    });
    assert_eq!(found, Some((&Box::new(add(Lit(1), Lit(2))), 1)));
}

#[test]
#[deepmatch]
fn deref_binds_what_a_pointer_holds() {
    let inner: Expr = match neg(name("x")) {
        Neg(deref!(inner)) => inner,
        other => other,
    };
    assert_eq!(inner, name("x"));
    let Neg(Name(deref!(text))) = &neg(name("y")) else { panic!() };
    let text: &str = text;
    assert_eq!(text, "y");
}

#[test]
#[deepmatch]
fn deref_stops_at_a_reference_inside_the_pointer() {
    let mut pair = (Box::new(&1), 0);
    if let (deref!(inner), 0) = &mut pair {
        *inner = &2;
    }
    assert!(matches!(pair, (deref!(ref inner), 0) if **inner == 2));
}

#[test]
#[deepmatch]
fn reference_patterns_copy() {
    let pair = (1, 'a');
    let copied: (i32, char) = match Some(&pair) {
        Some(&(n, c)) => (n, c),
        None => (0, '_'),
    };
    assert_eq!(copied, pair);
}
