//! Time for each value.
//!
//! A round is a process in which the peers of a case take their turns back to back. The ratio
//! reported is the median over the rounds, so a noisy spell cancels out or is outvoted.

use std::collections::HashMap;

use anyhow::{Context as _, Result};

use super::by_mode::{self, Row};
use crate::options::Options;
use crate::process;
use crate::ratios::quantile;
use crate::report::Targets;
use crate::runner::{Case, Runner};

pub fn run(runner: &Runner, options: &Options, targets: &mut Targets) -> Result<()> {
    let at_each_size = |case| options.sizes().iter().map(move |&size| (case, size));
    let entries: Vec<_> = runner.cases.iter().flat_map(at_each_size).collect();
    let mut rounds = vec![Vec::new(); entries.len()];
    for number in 0..options.rounds() {
        for (&(case, size), rounds) in entries.iter().zip(&mut rounds) {
            rounds.push(round(runner, case, size, number)?);
        }
    }

    let (mut rows, mut spreads) = (Vec::new(), Vec::new());
    for (&(case, size), rounds) in entries.iter().zip(&rounds) {
        let baseline = quantile(rounds.iter().map(|times| times[0]), 0.5);
        let mut figures = vec![baseline];
        for peer in 1..runner.peers.len() {
            let ratio = |at| quantile(rounds.iter().map(|times| times[peer] / times[0]), at);
            figures.push(ratio(0.5) * baseline);
            spreads.push((ratio(0.75) / ratio(0.25) - 1.0) * 100.0);
        }
        rows.push(Row { case, label: format!("{}, {size} values", case.table), figures });
    }
    if let Some(mean) = by_mode::print(runner, "Time", "ns", &rows) {
        targets.at_most("time by `&`, mean of the tables not tuned for", Some(mean), 1.0);
    }
    if options.rounds() > 1 && !spreads.is_empty() {
        let [typical, worst] = [0.5, 1.0].map(|at| quantile(spreads.iter().copied(), at));
        println!("\nNoise: a ratio's quartiles lie {typical:.0}% apart, at worst {worst:.0}%.");
    }
    Ok(())
}

/// Each peer's nanoseconds for a value.
fn round(runner: &Runner, case: &Case, size: u32, number: u32) -> Result<Vec<f64>> {
    let output =
        process::output(runner.command(size)?.args(["time", &case.name(), &number.to_string()]))?;
    let times: HashMap<_, _> = output.lines().filter_map(|line| line.split_once(' ')).collect();
    let time = |name: String| {
        Ok(times.get(name.as_str()).with_context(|| format!("{name} was not timed"))?.parse()?)
    };
    runner.peers.iter().map(|&peer| time(case.matcher_crate(peer))).collect()
}
