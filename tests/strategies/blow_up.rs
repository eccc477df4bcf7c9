//! Tables that are exponential for a plain tree, or for rustc, over boxed fields.

use deepmatch::deepmatch;

use crate::matrices::{appendix, own_columns};
use Side::{Left, Right};

/// The same numbers below `limit` on each run.
fn numbers(limit: u8) -> impl FnMut() -> u8 {
    let mut random = fastrand::Rng::with_seed(1992);
    move || random.u8(..limit)
}

/// Compares a matcher with a scan of the rows, on values near each row.
fn assert_first_match<const N: usize>(rows: &[[&str; N]], rule: impl Fn([u8; N]) -> Option<usize>) {
    let (mut filling, mut chance) = (numbers(3), numbers(16));
    let mut is_chosen = vec![false; rows.len()];
    for near in rows.iter().cycle().take(200 * rows.len()) {
        let value = near
            .map(|cell| cell.parse().ok().filter(|_| chance() > 0).unwrap_or_else(&mut filling));
        let admits = |(cell, field): (&&str, u8)| *cell == "_" || cell.parse() == Ok(field);
        let expected = rows.iter().position(|row| row.iter().zip(value).all(admits));
        assert_eq!(rule(value), expected, "{value:?}");
        expected.into_iter().for_each(|row| is_chosen[row] = true);
    }
    assert!(!is_chosen.contains(&false), "some rule was never tried");
}

/// A test of the rows as rules over a tuple of boxes.
macro_rules! matrix_test {
    ($name:ident($($option:ident)?) [$($first:tt)*] $($rows:tt)*) => {
        matrix_test!(@numbered $name($($option)?) [$($first)*] (0) {} [$($first)*] $($rows)*);
    };
    (@numbered $name:ident $option:tt $columns:tt ($next:expr) {$($done:tt)*} $row:tt $($rows:tt)*) => {
        matrix_test!(@numbered $name $option $columns ($next + 1) {$($done)* $row $next;} $($rows)*);
    };
    (@numbered $name:ident($($option:ident)?) [$($column:tt)*] $next:tt {$([$($cell:tt)*] $rule:expr;)*}) => {
        #[test]
        #[deepmatch($($option)?)]
        fn $name() {
            assert_first_match(&[$([$(stringify!($cell)),*]),*], |value| {
                let mut fields = value.into_iter();
                let mut boxed = |_column: &str| Box::new(fields.next().unwrap());
                match &($(boxed(stringify!($column)),)*) {
                    $(($($cell,)*) => Some($rule),)*
                    _ => None,
                }
            });
        }
    };
}

appendix!(matrix_test!(appendix_with_no_option()));
appendix!(matrix_test!(appendix_as_a_tree(tree)));
own_columns!(matrix_test!(own_columns_with_no_option()));
own_columns!(matrix_test!(own_columns_by_backtracking(backtrack)));

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left(u8),
    Right(u8),
    Neither,
}

/// Rows of sides, of which about half have a `Neither`.
fn rows_of_sides() -> impl Iterator<Item = [Side; 24]> {
    let mut number = numbers(33);
    let mut side = move |_| match number() {
        0 => Side::Neither,
        number @ ..=16 => Left(number),
        number => Right(number),
    };
    std::iter::repeat_with(move || std::array::from_fn(&mut side)).take(500)
}

fn numbers_in(row: [Side; 24]) -> Option<Vec<u8>> {
    let number = |side| match side {
        Left(number) | Right(number) => Some(number),
        Side::Neither => None,
    };
    row.into_iter().map(number).collect()
}

/// A test of one guarded rule with an or-pattern for each name. The rule gives what it binds.
macro_rules! or_pattern_test {
    ($test:ident, $($name:ident: $field:tt)*; $bound:expr) => {
        #[test]
        #[deepmatch]
        fn $test() {
            for (row, passes) in rows_of_sides().zip([true, false].into_iter().cycle()) {
                let [$($name),*] = row.map(Box::new);
                let mut runs = 0;
                let mut guard = || {
                    runs += 1;
                    passes
                };
                let bound: Option<Vec<&u8>> = match ($(&$name,)*) {
                    ($(Left($field) | Right($field),)*) if guard() => Some($bound),
                    _ => None,
                };
                let expected = numbers_in(row);
                assert_eq!(runs, usize::from(expected.is_some()));
                assert_eq!(bound.is_some(), expected.is_some() && passes);
                for (bound, expected) in bound.into_iter().flatten().zip(expected.iter().flatten()) {
                    assert_eq!(bound, expected);
                }
            }
        }
    };
}

macro_rules! or_pattern_tests {
    ($($name:ident)*) => {
        or_pattern_test!(a_guard_after_24_or_patterns, $($name: _)*; Vec::new());
        or_pattern_test!(a_guard_after_24_or_patterns_that_bind, $($name: $name)*; vec![$($name),*]);
    };
}

or_pattern_tests!(a b c d e f g h i j k l m n o p q r s t u v w x);

/// Both alternatives match each pair, so the guard has 2 to the power of 24 ways to try.
macro_rules! overlapping_test {
    ($($name:ident)*) => {
        #[test]
        #[deepmatch]
        fn overlapping_alternatives_over_nested_columns_are_tried_in_order() {
            $(let $name = Box::new(Some((Some(0_u8), Some(1_u8))));)*
            let mut tries = 0;
            let bits = match ($(&$name,)*) {
                ($(Some((Some($name), _)) | Some((_, Some($name))),)*) if { tries += 1; tries == 6 } => [$(*$name),*],
                _ => [9; 24],
            };
            assert_eq!(bits[20..], [0, 1, 0, 1]);
        }
    };
}

overlapping_test!(a b c d e f g h i j k l m n o p q r s t u v w x);
