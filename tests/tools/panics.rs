//! The expansion's own panic, when a value is no longer what was tested.

use std::process::Command;

use crate::rustc::run;
use crate::version::{Version, line_of};

const FICKLE: &str = include_str!("programs/fickle.rs");

/// Runs the program's function `name`, which must panic on the line of `site` and unwind.
#[track_caller]
fn check(program: &str, name: &str, site: &str) {
    let executable = Version::Annotated.executable(&format!("panic-{name}"), program, &[]);
    let printed = run(Command::new(executable).arg(name)).unwrap_or_else(|it| panic!("{it}"));
    assert_eq!(printed.stdout, "unwound\n");
    let location = format!("panicked at main.rs:{}:", line_of(program, site));
    assert!(printed.stderr.contains(&location), "not {location}\n{}", printed.stderr);
}

#[test]
fn a_match_by_mutable_reference_panics_at_the_match() {
    check(FICKLE, "by_mutable_reference", "match &mut unique");
}

#[test]
fn a_match_by_value_panics_at_the_match() {
    check(FICKLE, "by_value", "match owned");
}

#[test]
fn an_if_let_panics_at_its_line() {
    check(FICKLE, "in_a_condition", "if let Some(n)");
}

#[test]
fn a_let_else_panics_at_its_line() {
    check(FICKLE, "in_a_statement", "let Some(found)");
}

#[test]
fn a_take_whose_result_no_longer_matches_panics_at_the_match() {
    check(include_str!("programs/fickle_take.rs"), "take", "match shared");
}
