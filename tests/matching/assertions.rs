//! `assert_matches!` and `debug_assert_matches!`

use std::panic::{UnwindSafe, catch_unwind};

use deepmatch::{assert_matches, debug_assert_matches, deepmatch};

use crate::expr::*;

fn message_of(failing: impl FnOnce() + UnwindSafe) -> String {
    *catch_unwind(failing).unwrap_err().downcast().unwrap()
}

#[test]
fn an_assertion_needs_no_attribute_and_moves_nothing() {
    let mut e = call("f", [neg(Lit(1))]);
    assert_matches!(e, Call("f", [Neg(Lit(1))]));
    assert_matches!(&e, Call(f, [_]) | Name(f) if f == "f",);
    assert_matches!(&mut e, all!(Call(_, [_, ..]), not!(Call("g", _))));
    assert_eq!(e, call("f", [neg(Lit(1))]));
}

#[test]
fn the_message_shows_the_value_and_the_pattern() {
    let message = message_of(|| assert_matches!(neg(Lit(1)), Neg(Lit(n)) if n > 1));
    assert!(message.contains("Neg(Lit(1))"), "{message}");
    assert!(message.contains("Neg(Lit(n)) if n > 1"), "{message}");
}

#[test]
fn the_message_shows_a_pattern_with_braces() {
    let message = message_of(|| assert_matches!(0..1, std::ops::Range { start: 1, .. }));
    assert!(message.contains("Range { start: 1, .. }"), "{message}");
}

#[test]
fn a_format_string_may_follow() {
    let what = "sum";
    let message = message_of(|| assert_matches!(Lit(1), Add(..), "no {what} in {}", 1 + 1));
    assert!(message.contains("no sum in 2") && message.contains("Lit(1)"), "{message}");
}

#[test]
fn the_value_is_evaluated_once_and_the_message_only_on_failure() {
    let mut numbers = [1, 2, 3].into_iter().map(Box::new);
    assert_matches!(numbers.next(), Some(1), "{:?}", numbers.next());
    assert_eq!(numbers.len(), 2);
}

#[test]
fn a_debug_assertion_runs_only_with_debug_assertions() {
    let outcome = catch_unwind(|| debug_assert_matches!(neg(Lit(1)), Neg(Lit(0))));
    assert_eq!(outcome.is_err(), cfg!(debug_assertions));
}

deepmatch::patterns! { arith { Twice(x) = Neg(Neg(x)); } }

#[test]
#[deepmatch(using(arith))]
fn under_the_attribute_an_assertion_sees_its_sets() {
    assert_matches!(neg(neg(Lit(1))), Twice(Lit(1)));
    deepmatch::debug_assert_matches!(neg(neg(Lit(1))), Twice(_));
    let message = message_of(|| assert_matches!(neg(Lit(1)), Twice(_)));
    assert!(message.contains("Twice(_)"), "{message}");
}
