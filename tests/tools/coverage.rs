//! The lines that `-C instrument-coverage` counts.

use std::collections::HashMap;
use std::env;
use std::process::Command;

use crate::scratch::output_of;
use crate::version::Version;

const PROGRAM: &str = include_str!("programs/covered.rs");

/// How often each line of `main.rs` ran, by its number.
fn counts(version: Version, name: &str) -> HashMap<usize, u64> {
    let executable = version.executable(name, PROGRAM, &["-Cinstrument-coverage"]);
    let [raw, merged] = ["profraw", "profdata"].map(|it| executable.with_extension(it));
    output_of(Command::new(&executable).env("LLVM_PROFILE_FILE", &raw));
    output_of(tool("LLVM_PROFDATA", "llvm-profdata").arg("merge").arg(raw).arg("-o").arg(&merged));
    let mut export = tool("LLVM_COV", "llvm-cov");
    export.args(["export", "--format=lcov", "--instr-profile"]).arg(merged).arg(&executable);
    let report = output_of(export.arg(executable.with_extension("rs")));
    let count = |record: &str| {
        let (line, count) = record.strip_prefix("DA:")?.split_once(',')?;
        Some((line.parse().ok()?, count.parse().ok()?))
    };
    report.lines().filter_map(count).collect()
}

fn tool(variable: &str, name: &str) -> Command {
    Command::new(env::var_os(variable).unwrap_or_else(|| name.into()))
}

#[track_caller]
fn check(name: &str, mark: &str, is_right: fn(u64) -> bool) {
    for version in Version::ALL {
        let counts = counts(version, name);
        let marked: Vec<_> = (1..).zip(PROGRAM.lines()).filter(|it| it.1.ends_with(mark)).collect();
        assert!(!marked.is_empty(), "no line ends with `{mark}`");
        let mut wrong: Vec<_> =
            marked.iter().map(|(n, text)| (counts.get(n), text.trim())).collect();
        wrong.retain(|(count, _)| !count.is_some_and(|&count| is_right(count)));
        assert!(wrong.is_empty(), "{version:?}: {wrong:?}");
    }
}

#[test]
#[ignore = "needs llvm-cov"]
fn a_line_that_ran_is_counted() {
    check("covered", "// runs", |count| count > 0);
}

#[test]
#[ignore = "needs llvm-cov"]
fn a_line_that_never_ran_is_shown_as_uncovered() {
    check("uncovered", "// never runs", |count| count == 0);
}
