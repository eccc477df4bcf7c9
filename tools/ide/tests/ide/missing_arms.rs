//! A match that lacks a case, as the editor sees it without `cargo check`.

use crate::assert_no_faults;
use crate::versions::{annotated, ensure, faults_of, matching};

#[track_caller]
fn check_filling(arms: &str, added: &[&str]) {
    assert_no_faults(faults_of(&matching("Expr", arms), |editor| {
        let text = editor.after_action("match ‸value", "missing match arms")?;
        let filled = text.split_once("match value").map_or("", |(_, rest)| rest);
        let new_arms = filled.lines().filter(|line| line.ends_with("=> todo!(),"));
        let variants: Vec<_> = new_arms.filter_map(|it| it.trim().split('(').next()).collect();
        ensure(filled.contains(arms) && variants == added, || format!("it gave {filled}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn are_filled_in_beside_a_flat_arm() {
    check_filling("Lit(n) => *n,", &["Flag", "Neg"]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn are_filled_in_beside_a_nested_arm() {
    check_filling("Neg(Lit(n)) => *n, Neg(_) => 0,", &["Lit", "Flag"]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn are_filled_into_an_empty_match() {
    check_filling("", &["Lit", "Flag", "Neg"]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn are_filled_in_after_an_arm_with_no_comma() {
    let item = matching("Option<Expr>", "None => 0");
    assert_no_faults(faults_of(&item, |editor| {
        let text = editor.after_action("ma‸tch value", "missing match arm")?;
        let is_right = text.contains("None => 0,\n") && text.matches("todo!()").count() == 1;
        ensure(is_right, || format!("it gave {text}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn are_filled_in_around_another_site() {
    check_filling("Lit(n) => if let Neg(Lit(m)) = value { *m } else { *n },", &["Flag", "Neg"]);
}

#[track_caller]
fn check_report(arms: &str, missing: &str) {
    assert_no_faults(faults_of(&matching("Expr", arms), |editor| {
        let found = editor.diagnostics();
        // rust-analyzer's own message spells out each reference.
        let names_it = |message: &str| message.replace('&', "").contains(&format!("`{missing}`"));
        let is_right =
            matches!(&found[..], [it] if names_it(&it.message) && it.underlined == "value");
        ensure(is_right, || format!("expected one error with `{missing}`, found {found:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_nested_variant_is_reported() {
    check_report("Lit(_) | Flag(_) => 0, Neg(Lit(_) | Flag(_)) => 1,", "Neg(Neg(_))");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_variant_two_pointers_deep_is_reported() {
    let arms =
        "Lit(_) | Flag(_) => 0, Neg(Lit(_) | Flag(_)) => 1, Neg(Neg(Flag(_) | Neg(_))) => 2,";
    check_report(arms, "Neg(Neg(Lit(_)))");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_nested_bool_is_reported() {
    check_report("Lit(_) | Neg(_) => 0, Flag(true) => 1,", "Flag(false)");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_variant_that_can_hold_no_value_is_not_reported() {
    let item = "pub fn f(value: Result<Result<u8, std::convert::Infallible>, u8>) -> u8 {
        match value { Ok(Ok(n)) => n, Err(_) => 0 }
    }";
    assert_no_faults(faults_of(item, |editor| {
        let found = editor.diagnostics();
        ensure(found.is_empty(), || format!("{found:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_variant_of_another_enum_is_reported_where_its_siblings_stand() {
    let item = "pub fn f(order: Option<Box<std::cmp::Ordering>>) {
        use std::cmp::Ordering::{Equal, Less};
        match order { Some(Less | Equal) | None => {} }
    }";
    let found = annotated(item).diagnostics();
    let is_right =
        matches!(&found[..], [it] if it.message.contains("`Greater`") && it.underlined == "Less");
    assert!(is_right, "{found:?}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_match_with_only_guarded_arms_has_one_error() {
    let found = annotated(&matching("Expr", "Neg(Lit(n)) if *n > 0 => 1,")).diagnostics();
    assert!(matches!(&found[..], [it] if it.underlined == "value"), "{found:?}");
}
