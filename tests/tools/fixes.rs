//! Automatic fixes. `--broken-code` keeps a bad one, which cargo would otherwise take back.

use std::fs;

use crate::scratch::Scratch;
use crate::version::Version;

/// Runs a command that fixes code, and returns the new `main.rs`.
pub fn fix(package: &Scratch, command: &[&str]) -> String {
    package.cargo(&[command, &["--allow-no-vcs", "--allow-dirty", "--broken-code"]].concat());
    fs::read_to_string(package.directory.join("src/main.rs")).unwrap()
}

#[track_caller]
fn check_same_fixes(name: &str, program: &str, a_fix: &str) {
    let fixed = |version: Version| {
        let package = version.package(name, program, "2024");
        let output = package.cargo(&["run"]);
        let text = fix(&package, &["fix"]);
        assert_eq!(package.cargo(&["run"]), output, "{version:?}:\n{text}");
        text
    };
    let plain = fixed(Version::Plain);
    assert!(plain.contains(a_fix), "no `{a_fix}` even without the attribute:\n{plain}");
    for version in [Version::Annotated, Version::Boxed] {
        let text = Version::Plain.source(&fixed(version));
        assert!(text == plain, "{version:?} became\n{text}\nand not\n{plain}");
    }
}

#[test]
#[ignore = "builds the macro anew"]
fn unused_variables_get_the_same_fixes() {
    check_same_fixes("unused-variables", include_str!("programs/unused_variables.rs"), "_spare");
}

#[test]
#[ignore = "builds the macro anew"]
fn unused_shorthand_fields_get_the_same_fixes() {
    check_same_fixes("unused-fields", include_str!("programs/unused_fields.rs"), "tall: _");
}

#[test]
#[ignore = "builds the macro anew"]
fn needless_muts_get_the_same_fixes() {
    check_same_fixes("unused-mut", include_str!("programs/unused_mut.rs"), "Some((text, 1))");
}

#[track_caller]
fn check_migration(name: &str, program: &str, output: &str) {
    for version in Version::ALL {
        let package = version.package(name, program, "2021");
        assert_eq!(package.cargo(&["run"]), output, "{version:?} in 2021");
        let text = fix(&package, &["fix", "--edition"]);
        let package = version.package(name, &text, "2024");
        assert_eq!(package.cargo(&["run"]), output, "{version:?} in 2024:\n{text}");
    }
}

#[test]
#[ignore = "builds the macro anew"]
fn the_next_edition_keeps_a_lock_through_else() {
    let program = include_str!("programs/lock_through_else.rs");
    check_migration("lock-through-else", program, "else unlock else unlock ");
}

#[test]
#[ignore = "builds the macro anew"]
fn the_next_edition_keeps_binding_modes() {
    check_migration("binding-modes", include_str!("programs/binding_modes.rs"), "1 3\n");
}

#[test]
#[ignore = "builds the macro anew"]
fn the_next_edition_keeps_a_binding_named_by_its_new_keyword() {
    check_migration("new-keyword", include_str!("programs/new_keyword.rs"), "2\n");
}
