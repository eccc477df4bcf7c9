//! What the server underlines by itself, without `cargo check`.

use std::fs;
use std::path::Path;

use deepmatch_ide_check::{Editor, VALID};

use crate::assert_no_faults;

#[test]
#[ignore = "needs rust-analyzer"]
fn valid_code_has_no_diagnostics() {
    let mut editor = Editor::open();
    for code in [
        VALID,
        include_str!("../../../../examples/peephole.rs"),
        include_str!("../../../../examples/red_black.rs"),
    ] {
        editor.show(code.to_owned());
        let diagnostics = editor.diagnostics();
        assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn the_tests_of_matching_have_no_diagnostics() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/matching");
    let read = |name: &str| fs::read_to_string(folder.join(format!("{name}.rs"))).unwrap();
    let mut editor = Editor::open();
    let names = ["guards", "negation", "ownership", "patterns", "pointers", "vectors", "views"];
    assert_no_faults(names.into_iter().flat_map(|name| {
        editor.show(format!("{}\nmod expr {{ {} }}", read(name), read("expr")));
        editor.diagnostics().into_iter().map(move |it| format!("{name}: {it:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn these_errors_appear_as_one_types_and_cost_no_hover() {
    const ARM: &str = "Neg(Lit(shared)) => shared.abs(),";
    // The text to replace, what replaces it, part of the message, and how the underlined text
    // starts.
    let slips = [
        (ARM, "Neg(_) => 1, Neg(Lit(2)) => 2,", "unreachable", "Neg"),
        (ARM, "Neg(Lit(1) | Lit(1)) => 1,", "unreachable", "Lit"),
        ("other => other,", "", "non-exhaustive", "expr"),
        (ARM, "Neg(Lit(n)) | Lit(_) => *n,", "not bound in all patterns", "Lit"),
        (ARM, "Neg(not!(Lit(n))) => 1,", "cannot be bound", "n"),
        (ARM, "Neg(Lit(n, m)) => n + m,", "has 2 fields", "(n, m)"),
        ("weight: second", "wait: second", "no such field", "wait"),
        (ARM, "Neg(Lit(_)) => 'a',", "expected i64", "'a'"),
        ("#[deepmatch]\nimpl", "#[deepmatch(fast)]\nimpl", "unknown option", "fast"),
    ];
    let mut editor = Editor::open();
    assert_no_faults(slips.into_iter().filter_map(|(old, new, message, underlined)| {
        editor.edit(old, new);
        let (found, hover) = (editor.diagnostics(), editor.hover("=> ‸either"));
        let is_right = !found.is_empty()
            && found.iter().all(|it| it.message.contains(message))
            && found.iter().all(|it| it.underlined.starts_with(underlined))
            && hover.iter().any(|line| line.ends_with("either: &i64"));
        (!is_right).then(|| format!("`{new}`: {found:?}, with hover {hover:?}"))
    }));
}
