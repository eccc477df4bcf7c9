//! The lines that gdb's `next` visits.

use std::process::Command;

use crate::scratch::output_of;
use crate::version::{Version, line_of};

const PROGRAM: &str = include_str!("programs/stepping.rs");
/// More than any function of the program should take.
const MOST_STEPS: usize = 40;

/// The text of each line from the first statement of `function` to its `last`, without repeats.
fn steps(version: Version, function: &str, last: &str) -> Vec<String> {
    let executable = version.executable(&format!("stepping-{function}"), PROGRAM, &["-g"]);
    let breakpoint = format!("break main.rs:{}", line_of(PROGRAM, &format!("fn {function}(")) + 1);
    let mut gdb = Command::new("gdb");
    gdb.args(["-batch", "-nx", "-ex", &breakpoint, "-ex", "run"]);
    gdb.args(["-ex", "next"].repeat(MOST_STEPS));
    // A `next` after the program's end fails, and the last command decides the exit status.
    let session = output_of(gdb.args(["-ex", "echo"]).arg(executable));

    let source_text = |line: &str| {
        let (number, text) = line.split_once('\t')?;
        number.ends_with(|it: char| it.is_ascii_digit()).then(|| text.trim().to_owned())
    };
    let mut steps: Vec<_> = session.lines().filter_map(source_text).collect();
    steps.dedup();
    let end = steps.iter().position(|step| step == last);
    steps.truncate(end.unwrap_or_else(|| panic!("{version:?} misses `{last}`:\n{session}")) + 1);
    steps
}

#[track_caller]
fn check(function: &str, site: &str, arm: &str) {
    for version in Version::ALL {
        let steps = steps(version, function, "base + n");
        assert!(steps.iter().take(3).eq(["let base = 10;", site, arm]), "{version:?}: {steps:#?}");
        let is_users = |step: &String| PROGRAM.contains(step) && !step.starts_with("#[");
        assert!(steps.iter().all(is_users), "{version:?}: {steps:#?}");
    }
}

#[test]
#[ignore = "needs gdb"]
fn next_goes_from_a_match_by_reference_to_its_arm() {
    check("by_reference", "let n = match shared {", "Some(Some(n)) => *n,");
}

#[test]
#[ignore = "needs gdb"]
fn next_goes_from_a_match_by_value_to_its_arm() {
    check("by_value", "let n = match owned {", "Some(Some(text)) => text.len(),");
}

#[test]
#[ignore = "needs gdb"]
fn next_goes_from_an_if_let_to_its_body() {
    check("in_a_condition", "if let Some(Some(found)) = unique {", "n += *found;");
}
