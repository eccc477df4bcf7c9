//! `lazy` forces nothing that the answer does not need.

use std::cell::LazyCell;

use deepmatch::deepmatch;

pub type Thunk<T> = LazyCell<T, Box<dyn FnOnce() -> T>>;

pub fn delayed<T: 'static>(value: T) -> Thunk<T> {
    LazyCell::new(Box::new(|| value))
}

pub fn bottom<T>() -> Thunk<T> {
    LazyCell::new(Box::new(|| panic!("forced ⊥")))
}

#[deepmatch(lazy)]
fn three_rules(pair: &(Thunk<bool>, Thunk<bool>)) -> u8 {
    match pair {
        (true, true) => 1,
        (_, false) => 2,
        (false, true) => 3,
    }
}

#[test]
fn the_direction_is_forced_first() {
    assert_eq!(three_rules(&(bottom(), delayed(false))), 2);
}

#[test]
fn defined_values_match_as_usual() {
    let pairs = [(true, true), (true, false), (false, false), (false, true)];
    assert_eq!(pairs.map(|(a, b)| three_rules(&(delayed(a), delayed(b)))), [1, 2, 2, 3]);
}

#[test]
#[should_panic = "forced ⊥"]
fn what_the_answer_needs_is_forced() {
    three_rules(&(bottom(), delayed(true)));
}

/// Both columns are tested by the same rules, but only the second can rule them both out.
#[test]
fn a_catch_all_has_its_needs_too() {
    #[deepmatch(lazy)]
    fn rule(pair: &(Thunk<bool>, Thunk<bool>)) -> u8 {
        match pair {
            (true, true) => 1,
            (false, true) => 2,
            _ => 3,
        }
    }
    assert_eq!(rule(&(bottom(), delayed(false))), 3);
    assert_eq!(rule(&(delayed(false), delayed(true))), 2);
}

#[test]
fn a_binding_forces_nothing() {
    #[deepmatch(lazy)]
    fn rest(pair: (Thunk<Option<u8>>, Thunk<u8>)) -> Option<Thunk<u8>> {
        match pair {
            (Some(0), rest) => Some(rest),
            _ => None,
        }
    }
    assert!(rest((delayed(Some(0)), bottom())).is_some());
    assert!(rest((delayed(None), bottom())).is_none());
}

/// The warning is that of a deprecated item; were it missing, `expect` would fail the build.
#[test]
fn berrys_example_warns_and_still_matches() {
    #[expect(deprecated)]
    #[deepmatch(lazy)]
    fn berry(triple: &(Thunk<bool>, Thunk<bool>, Thunk<bool>)) -> u8 {
        match triple {
            (true, false, _) => 1,
            (false, _, true) => 2,
            (_, true, false) => 3,
            _ => 4,
        }
    }
    assert_eq!(berry(&(delayed(true), delayed(false), bottom())), 1);
    assert_eq!(berry(&(delayed(false), delayed(true), delayed(true))), 2);
    assert_eq!(berry(&(delayed(true), delayed(true), delayed(false))), 3);
    assert_eq!(berry(&(delayed(true), delayed(true), delayed(true))), 4);
}
