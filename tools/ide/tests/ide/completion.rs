//! Completion in arms, whole and half typed.

use deepmatch_ide_check::Editor;

use crate::assert_no_faults;

/// Arms to type over: in a match by `&`, in one by value, and in `deep!`.
const ARMS: [&str; 3] = [
    "Neg(Lit(shared)) => shared.abs(),",
    "Neg(Lit(copied)) if copied > 0 => Lit(-copied),",
    "Neg(Neg(Lit(inner))) => inner.wrapping_neg(),",
];

/// Types each text in place of each arm, and expects a name among the completions.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut editor = Editor::open();
    let trials = ARMS.iter().flat_map(|arm| cases.iter().map(move |case| (arm, case)));
    assert_no_faults(trials.filter_map(|(arm, &(typed, expected))| {
        editor.edit(arm, typed);
        let offered = editor.completions(typed);
        (!offered.iter().any(|name| name == expected))
            .then(|| format!("`{typed}` for `{arm}`: no `{expected}` among {}", offered.len()))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_a_body_or_a_guard() {
    check(&[
        ("Neg(Lit(number)) => num‸,", "number"),
        ("Neg(Lit(number)) => number.co‸,", "count_ones"),
        ("Neg(Lit(number)) if num‸ => todo!(),", "number"),
        ("Neg(Call(text, _)) if text.is‸ => todo!(),", "is_empty"),
    ]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_a_pattern() {
    check(&[
        ("Neg(Expr::Ca‸) => todo!(),", "Call"),
        ("Neg(Ca‸) => todo!(),", "Call"),
        ("Add(Lit(1), Ca‸(..)) => todo!(),", "Call"),
    ]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_a_half_typed_arm() {
    check(&[
        ("Neg(Lit(number)) => number.‸,", "count_ones"),
        ("Neg(Lit(number)) => { number.‸ }", "count_ones"),
        ("Neg(Lit(number)) => { let twice = number.‸ }", "count_ones"),
        ("Neg(Lit(number)) if number.‸ => todo!(),", "count_ones"),
        ("Neg(Lit(number)) => { ‸ }", "number"),
        ("Neg(Lit(number)) => n‸", "number"),
        ("Neg(Expr::‸) => todo!(),", "Call"),
        ("Neg(Expr::Ca‸)", "Call"),
        ("Neg(Lit(number)) if num‸,", "number"),
    ]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_half_typed_arm_leaves_the_other_arms_their_types() {
    let mut editor = Editor::open();
    let half_typed = ["Neg(Lit(n)) => n.,", "Neg(Lit(n)) => ,", "Neg(Lit(n))", "Neg(Expr::) => 0,"];
    assert_no_faults(half_typed.into_iter().filter_map(|typed| {
        editor.edit(ARMS[0], typed);
        let hover = editor.hover("=> ‸either");
        (!hover.iter().any(|line| line.ends_with("either: &i64")))
            .then(|| format!("beside `{typed}`: {hover:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn generated_names_are_not_offered() {
    let mut editor = Editor::open();
    let places = ["=> shared‸.abs", "=> shared.abs‸", "if copied‸ >", "-copied‸", "=> inner‸"];
    assert_no_faults(places.into_iter().filter_map(|place| {
        let mut offered = editor.completions(place);
        assert!(!offered.is_empty(), "{place}");
        offered.retain(|name| name.starts_with("__"));
        (!offered.is_empty()).then(|| format!("{place}: {offered:?}"))
    }));
}
