//! Uses of the patterns that `patterns!` names.

use deepmatch_ide_check::Editor;

const NAMED: &str = include_str!("../../fixtures/named.rs");

#[track_caller]
fn check_definition(place: &str, definition: &str) {
    let mut editor = Editor::open();
    editor.show(NAMED.to_owned());
    assert_eq!(editor.definitions("=> ‸kept"), [editor.offset("Sum(‸kept")], "the binding");
    assert_eq!(editor.definitions(place), [editor.offset(definition)], "{place}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_use_with_arguments_leads_to_its_definition() {
    check_definition("‸Sum(kept", "‸Sum(a, b) =");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_use_in_the_argument_of_another_leads_to_its_definition() {
    check_definition("kept, ‸Nought", "‸Nought =");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn valid_uses_have_no_diagnostics() {
    let mut editor = Editor::open();
    editor.show(NAMED.to_owned());
    let diagnostics = editor.diagnostics();
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
}
