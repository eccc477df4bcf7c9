use deepmatch::deepmatch;

use crate::lazy::{Thunk, bottom, delayed};

#[test]
fn a_guard_that_binds_keeps_the_direction() {
    #[deepmatch(lazy)]
    fn rule(pair: &(Thunk<bool>, Thunk<bool>), number: Option<u8>) -> u8 {
        match pair {
            (true, true) if let Some(number) = number => number,
            (_, false) => 2,
            (_, true) => 3,
        }
    }
    assert_eq!(rule(&(bottom(), delayed(false)), Some(9)), 2);
    assert_eq!(rule(&(delayed(true), delayed(true)), Some(9)), 9);
    assert_eq!(rule(&(delayed(true), delayed(true)), None), 3);
}
