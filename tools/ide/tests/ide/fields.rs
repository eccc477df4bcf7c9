//! The fields of a struct pattern that is nested in another pattern.

use deepmatch_ide_check::Diagnostic;

use crate::assert_no_faults;
use crate::versions::{annotated, ensure, faults_of, matching};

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

#[test]
#[ignore = "needs rust-analyzer"]
fn completion_works_in_every_kind_of_site() {
    const PATTERN: &str = "Frame { size: Size { width, ‸ } }";
    let sites = [
        "if let PATTERN = frame {}",
        "let PATTERN = frame else { return };",
        "match frame { PATTERN }",
        "match 1 { 1 if let PATTERN = frame => {} _ => {} }",
    ];
    assert_no_faults(sites.into_iter().flat_map(|site| {
        let item = format!("pub fn f(frame: &Frame) {{ {} }}", site.replace("PATTERN", PATTERN));
        faults_of(&item, |editor| {
            let has_it = editor.completions(PATTERN).iter().any(|it| it == "height");
            ensure(has_it, || format!("no `height` in `{site}`"))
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

/// rust-analyzer spells a shorthand out only where no macro is around it. Under any attribute it
/// would write `Size { fresh, .. }`, and `width` in the body could then mean an outer variable.
#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_field_leaves_its_shorthand_with_an_error() {
    let item = with_fields("width, ..", "i64::from(*width)");
    let mut editor = annotated(&item);
    let text = editor.renamed("pub ‸width", "fresh").unwrap();
    assert!(text.contains("pub fresh: u8") && text.ends_with(&item), "{text}");
    editor.show(text);
    let found = editor.diagnostics();
    let is_right =
        |it: &Diagnostic| it.message == "no such field" && it.underlined == "{ width, .. }";
    assert!(!found.is_empty() && found.iter().all(is_right), "{found:?}");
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
    for place in ["*‸width", "{ ‸width, .."] {
        check_rename(place, ["width, ..", "i64::from(*width)"], after);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn renaming_a_binding_keeps_its_mode_and_reaches_each_alternative() {
    let before = ["ref width, ..", "i64::from(*width)"];
    check_rename("ref ‸width", before, ["width: ref fresh, ..", "i64::from(*fresh)"]);
    let before = ["width, height: 0 } | Size { height: width, ..", "i64::from(*width)"];
    let after = ["width: fresh, height: 0 } | Size { height: fresh, ..", "i64::from(*fresh)"];
    check_rename("*‸width", before, after);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_rename_that_would_break_a_pattern_in_a_macro_is_refused() {
    for pattern in ["Size { ‸width, .. }", "Size { height: mut ‸width, .. }"] {
        let item =
            format!("pub fn f(size: &Size) -> bool {{ matches!(size, {pattern} if width > 0) }}");
        let renamed = annotated(&item).renamed(pattern, "fresh");
        assert!(renamed.as_ref().is_err_and(|it| it.contains("Can't rename")), "{renamed:?}");
    }
}
