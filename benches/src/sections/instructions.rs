//! Instructions and branches for each value, counted by callgrind in the matcher and its callees.

use std::collections::HashMap;
use std::fs;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::by_mode;
use crate::generate::matcher::APPLY_TO_ONE;
use crate::report::{self, Targets};
use crate::runner::Runner;
use crate::variation::name;
use crate::{process, scratch};

/// Counts do not depend on what a branch predictor can learn, so one size is enough.
const SIZE: u32 = 4096;

pub fn run(runner: &Runner, targets: &mut Targets) -> Result<()> {
    let folder = scratch::folder("callgrind");
    scratch::empty(&folder)?;
    let mut command = Command::new("valgrind");
    command.current_dir(&folder).args(["--quiet", "--tool=callgrind", "--branch-sim=yes"]);
    command.args(["--callgrind-out-file=out", &format!("--toggle-collect=*::{APPLY_TO_ONE}")]);
    command.args(["--zero-before=*::start_count", "--dump-before=*::finish_count"]);
    let names = process::output(
        command.arg(runner.artifact("runner")?).args([&SIZE.to_string(), "count"]),
    )?;

    let mut profiles = HashMap::new();
    for (number, name) in (1..).zip(names.lines()) {
        // Named after the matcher, for `callgrind_annotate`.
        fs::rename(folder.join(format!("out.{number}")), folder.join(name))
            .with_context(|| format!("callgrind wrote no profile for {name}"))?;
        profiles.insert(name, fs::read_to_string(folder.join(name))?);
    }
    let per_value = |name: &str, event| {
        let count = profiles.get(name).and_then(|profile| total(profile, event));
        anyhow::Ok(
            count.with_context(|| format!("callgrind has no {event} for {name}"))?
                / f64::from(SIZE),
        )
    };
    let instructions = by_mode::rows(runner, |name| {
        // The function's return is no part of the match.
        let count = per_value(name, "Ir")? - 1.0;
        ensure!(count > 0.0, "callgrind never entered {name}::{APPLY_TO_ONE}");
        Ok(count)
    })?;
    if let Some(mean) = by_mode::print(runner, "Instructions", "a value", &instructions) {
        targets.at_most("instructions by `&`, mean of the tables not tuned for", Some(mean), 1.0);
    }

    let mut lines = Vec::new();
    for case in &runner.cases {
        let mut line = vec![format!("{} {}", case.table, case.mode.label())];
        for name in runner.peers.iter().map(|&peer| case.matcher_crate(peer)) {
            line.push(format!("{:.2} / {:.2}", per_value(&name, "Bc")?, per_value(&name, "Bi")?));
        }
        lines.push(line);
    }
    let header: Vec<_> =
        ["case".to_owned()].into_iter().chain(runner.peers.iter().map(name)).collect();
    report::table(
        "Conditional branches / indirect jumps and calls, for each value",
        &header,
        &lines,
    );
    Ok(())
}

fn total(profile: &str, event: &str) -> Option<f64> {
    let words =
        |key| profile.lines().find_map(|it| it.strip_prefix(key)).map(str::split_whitespace);
    let column = words("events:")?.position(|it| it == event)?;
    // callgrind leaves out trailing zeros.
    words("totals:")?.nth(column).unwrap_or("0").parse().ok()
}
