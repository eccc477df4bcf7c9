//! Every error that a user can meet. Each file of `tests/errors` says in comments what rustc must
//! report, on any Rust; `errors/harness/markers.rs` explains them.

#[path = "packaging/artifacts.rs"]
mod artifacts;
#[path = "errors/harness/markers.rs"]
mod markers;
#[path = "errors/harness/rustc.rs"]
mod rustc;

use std::fs;
use std::sync::LazyLock;

use markers::Program;
use rustc::{Diagnostic, compile};

/// Each program with what rustc says of it.
static CASES: LazyLock<Vec<(Program, Vec<Diagnostic>)>> = LazyLock::new(|| {
    let mut paths: Vec<_> =
        fs::read_dir("tests/errors").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "rs"));
    paths.retain(|path| cfg!(has_if_let_guards) || !path.ends_with("if_let_guards.rs"));
    paths.sort();
    let case = |program: Program| {
        let diagnostics = compile(&program.path, &program.code());
        (program, diagnostics)
    };
    paths.into_iter().map(Program::read).map(case).collect()
});

/// `TRYBUILD=overwrite` renews the texts.
#[test]
#[cfg_attr(not(has_snapshot_wording), ignore = "the texts are those of Rust 1.95")]
fn the_exact_wording_is_that_of_the_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}

#[test]
fn each_marker_has_its_diagnostic_and_there_is_no_other() {
    let mut faults = Vec::new();
    for (program, diagnostics) in CASES.iter() {
        let path = program.path.display();
        if program.expected.is_empty() {
            faults.push(format!("{path} has no marker"));
        }
        let mut unmarked: Vec<&Diagnostic> = diagnostics.iter().collect();
        for expected in &program.expected {
            match unmarked.iter().position(|it| expected.is_met_by(it)) {
                Some(index) => drop(unmarked.remove(index)),
                None => faults.push(format!("{path}:{expected} was not reported")),
            }
        }
        faults.extend(unmarked.iter().map(|it| format!("no marker fits this:\n{}", it.rendered)));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_diagnostic_shows_a_name_that_the_macro_made_up() {
    let mut faults = Vec::new();
    for diagnostic in CASES.iter().flat_map(|(_, diagnostics)| diagnostics) {
        let mut words = diagnostic.rendered.split(|it: char| !it.is_alphanumeric() && it != '_');
        // rustc also draws lines with underscores.
        if let Some(name) = words.find(|it| it.starts_with("__") && it.contains(|it| it != '_')) {
            faults.push(format!("`{name}` shows in this:\n{}", diagnostic.rendered));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn following_the_advice_makes_the_program_compile() {
    let mut faults = Vec::new();
    for (program, _) in CASES.iter() {
        let Some(fixed) = program.fixed_code() else { continue };
        let errors = compile(&program.path, &fixed).into_iter().filter(|it| it.level == "error");
        faults.extend(errors.map(|it| format!("after the fixes:\n{}", it.rendered)));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
