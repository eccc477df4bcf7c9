//! Runs a crate's own tests, and holds a failure against the attribute only if the plain crate
//! passes.

use std::collections::BTreeMap;

use anyhow::Result;
use cargo_metadata::Target;

use crate::cargo::{Build, Cargo};

/// Stands for a suite that did not build, or ended before its summary.
const WHOLE_SUITE: &str = "(the suite as a whole)";

/// A wrong arm in async code more often hangs a test than fails it.
const TIME_LIMIT: &str = "target.'cfg(all())'.runner = ['timeout', '120']";

#[derive(Default)]
pub struct Tests {
    pub passed: usize,
    /// These fail in the plain crate too, most often for want of files that were not published.
    pub fail_anyway: usize,
    pub broken: Vec<String>,
}

/// Whether each test of a suite passed. Ignored tests are absent.
type Verdicts = BTreeMap<String, bool>;

pub fn run_tests(
    annotated: &Cargo,
    plain: &Cargo,
    build: &Build,
    with_doctests: bool,
) -> Result<Tests> {
    let has_doctests =
        with_doctests && build.library.as_ref().is_some_and(|library| library.doctest);
    let suites = build.tests.iter().map(selector).chain(has_doctests.then(|| vec!["--doc"]));
    let mut tests = Tests::default();
    for suite in suites {
        let after = run_suite(annotated, &suite)?;
        let has_failure = after.values().any(|passed| !passed);
        let before = if has_failure { run_suite(plain, &suite)? } else { Verdicts::new() };
        tests.add(&suite.join(" "), &before, &after);
    }
    Ok(tests)
}

impl Tests {
    fn add(&mut self, suite: &str, before: &Verdicts, after: &Verdicts) {
        for (name, &passed) in after {
            match (before.get(name), passed) {
                (_, true) => self.passed += 1,
                (Some(false), false) => self.fail_anyway += 1,
                (_, false) => self.broken.push(format!("{suite}: {name}")),
            }
        }
    }
}

fn selector(target: &Target) -> Vec<&str> {
    let kinds = [
        ("--test", target.is_test()),
        ("--bin", target.is_bin()),
        ("--example", target.is_example()),
        ("--bench", target.is_bench()),
    ];
    let named = kinds.into_iter().find(|&(_, is_it)| is_it);
    named.map_or_else(|| vec!["--lib"], |(flag, _)| vec![flag, &target.name])
}

fn run_suite(cargo: &Cargo, suite: &[&str]) -> Result<Verdicts> {
    let output = cargo.run(&[&["test", "--config", TIME_LIMIT], suite].concat())?;
    Ok(read_verdicts(&String::from_utf8_lossy(&output.stdout), output.status.success()))
}

fn read_verdicts(output: &str, succeeded: bool) -> Verdicts {
    let verdict = |line: &str| match line.strip_prefix("test ")?.rsplit_once(" ... ")? {
        (name, "ok") => Some((name.to_owned(), true)),
        (name, "FAILED") => Some((name.to_owned(), false)),
        _ => None,
    };
    let mut verdicts: Verdicts = output.lines().filter_map(verdict).collect();
    if !succeeded && !output.contains("test result: FAILED") {
        verdicts.insert(WHOLE_SUITE.to_owned(), false);
    }
    verdicts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_held_against_the_attribute_only_if_the_plain_crate_lacks_it() {
        let run = |second| {
            let output = format!(
                "test a ... ok\ntest b ... {second}\ntest c ... FAILED\ntest d ... ignored\n\
                 test result: FAILED."
            );
            read_verdicts(&output, false)
        };
        let mut tests = Tests::default();
        tests.add("--lib", &run("ok"), &run("FAILED"));
        assert_eq!((tests.passed, tests.fail_anyway), (1, 1));
        assert_eq!(tests.broken, ["--lib: b"]);
    }

    #[test]
    fn a_crash_is_a_failure_though_no_test_reports_one() {
        let before = read_verdicts("test a ... ok\ntest b ... ok\ntest result: ok.", true);
        let mut tests = Tests::default();
        tests.add("--lib", &before, &read_verdicts("test a ... ok\n", false));
        assert_eq!(tests.broken, [format!("--lib: {WHOLE_SUITE}")]);
    }
}
