//! Instructions and branches for each value, counted by callgrind in the matcher and its callees.

use std::collections::HashMap;
use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use crate::cases::Suite;
use crate::generate::matcher::FUNCTION;
use crate::report::{self, Report, Row};
use crate::runner::Runner;
use crate::scratch;

/// Counts do not depend on what a branch predictor can learn, so one size is enough.
const SIZE: u32 = 4096;

pub fn run(runner: &Runner, report: &mut Report) -> Result<()> {
    scratch::output(&mut runner.command(SIZE, "check")?)?;
    let folder = runner.scratch.root.join("callgrind");
    scratch::empty(&folder)?;
    let mut command = Command::new("valgrind");
    command.current_dir(&folder).args(["--quiet", "--tool=callgrind", "--branch-sim=yes"]);
    command.args(["--callgrind-out-file=out", &format!("--toggle-collect=*::{FUNCTION}")]);
    command.args(["--zero-before=*::start_count", "--dump-before=*::finish_count"]);
    let names = scratch::output(
        command.arg(runner.artifact("runner")?).args([&SIZE.to_string(), "count"]),
    )?;

    let mut profiles = HashMap::new();
    for (number, name) in (1..).zip(names.lines()) {
        // Named after the matcher, for `callgrind_annotate`.
        fs::rename(folder.join(format!("out.{number}")), folder.join(name))
            .with_context(|| format!("callgrind wrote no profile for {name}"))?;
        profiles.insert(name, fs::read_to_string(folder.join(name))?);
    }
    let rows = |event| -> Result<Vec<Row>> {
        let figure = |name: &str| {
            let count = profiles.get(name).and_then(|profile| total(profile, event));
            let count = count.with_context(|| format!("callgrind has no {event} for {name}"))?;
            ensure!(count > 0.0 || event != "Ir", "callgrind never entered {name}::{FUNCTION}");
            Ok(count / f64::from(SIZE))
        };
        runner.plan.iter().map(|entry| super::row(entry, figure)).collect()
    };
    report.ratios("Instructions", "a value", &rows("Ir")?, Suite::instruction_limits);
    report::figures("Conditional branches for each value", &rows("Bc")?, 2);
    report::figures("Indirect jumps and calls for each value", &rows("Bi")?, 2);
    Ok(())
}

fn total(profile: &str, event: &str) -> Option<f64> {
    let words =
        |key| profile.lines().find_map(|it| it.strip_prefix(key)).map(str::split_whitespace);
    let column = words("events:")?.position(|it| it == event)?;
    // callgrind leaves out trailing zeros.
    words("totals:")?.nth(column).unwrap_or("0").parse().ok()
}
