//! The fields of a struct pattern that is nested in another pattern.

use crate::assert_no_faults;
use crate::versions::{ensure, faults_of, matching};

fn with_fields(fields: &str, body: &str) -> String {
    let arms = format!("Some(Frame {{ size: Size {{ {fields} }} }}) => {body}, _ => 0,");
    matching("Option<Frame>", &arms)
}

#[test]
#[ignore = "needs rust-analyzer"]
fn completion_offers_those_that_are_left() {
    let typed = ["width, ‸", "width, he‸", "width, he‸, ..", "width: 1, ‸"];
    assert_no_faults(typed.into_iter().flat_map(|fields| {
        faults_of(&with_fields(fields, "1"), |editor| {
            let offered = editor.completions(&format!("Size {{ {fields} }}"));
            let has = |name: &str| offered.iter().any(|it| it == name);
            ensure(has("height") && !has("width"), || {
                format!("`{fields}`: {:?} of {}", &offered[..offered.len().min(5)], offered.len())
            })
        })
    }));
}

/// Renames the name at `place` to `fresh`, and expects `after` to stand in place of `before`.
#[track_caller]
fn check_rename(place: &str, before: [&str; 2], after: [&str; 2]) {
    assert_no_faults(faults_of(&with_fields(before[0], before[1]), |editor| {
        let text = editor.renamed(place, "fresh")?;
        ensure(text.ends_with(&with_fields(after[0], after[1])), || {
            format!("rename gave `{}`", text.lines().rev().nth(2).unwrap_or_default().trim())
        })
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_field_spells_out_its_shorthand() {
    let body = "i64::from(*width)";
    check_rename("pub ‸width", ["width, ..", body], ["fresh: width, ..", body]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_field_reaches_a_pattern_that_tests_it() {
    check_rename("pub ‸width", ["width: 1, ..", "1"], ["fresh: 1, ..", "1"]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_binding_spells_out_its_shorthand() {
    let after = ["width: fresh, ..", "i64::from(*fresh)"];
    check_rename("*‸width", ["width, ..", "i64::from(*width)"], after);
}
