//! Time for each value, from criterion's samples.
//!
//! Noise only ever adds time, so a matcher's figure is the first decile of its samples over all
//! rounds.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context as _, Result};
use serde_json::Value;

use crate::cases::Suite;
use crate::report::Report;
use crate::runner::Runner;
use crate::scratch;

pub fn run(runner: &Runner, sizes: &[u32], rounds: u32, report: &mut Report) -> Result<()> {
    let home = runner.scratch.root.join("criterion");
    scratch::empty(&home)?;
    let mut command = Command::new(runner.artifact("runner")?);
    command.env("CRITERION_HOME", &home).arg(rounds.to_string());
    scratch::output(command.args(sizes.iter().map(u32::to_string)))?;

    let (mut rows, mut spreads) = (Vec::new(), Vec::new());
    for entry in &runner.plan {
        for &size in sizes {
            let mut row = super::row(entry, |name| {
                let mut times = Vec::new();
                for round in 0..rounds {
                    times.extend(samples(&home.join(format!("{size}-{round}/{name}")))?);
                }
                let low = quantile(&mut times, 0.1);
                spreads.push(quantile(&mut times, 0.5) / low);
                Ok(low / f64::from(size))
            })?;
            row.label += &format!(", {size} values");
            rows.push(row);
        }
    }
    report.ratios("Time", "ns a value", &rows, Suite::time_limits);
    let mut percent = |fraction| (quantile(&mut spreads, fraction) - 1.0) * 100.0;
    let (typical, worst) = (percent(0.5), percent(1.0));
    println!(
        "\nNoise: a median is typically {typical:.0}% above its first decile, at worst {worst:.0}%."
    );
    Ok(())
}

/// Nanoseconds for a pass, in each sample of one benchmark.
fn samples(benchmark: &Path) -> Result<Vec<f64>> {
    let path = benchmark.join("new/sample.json");
    let text = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut sample: Value = serde_json::from_slice(&text)?;
    let mut column = |name: &str| serde_json::from_value::<Vec<f64>>(sample[name].take());
    let (times, passes) = (column("times")?, column("iters")?);
    Ok(times.iter().zip(passes).map(|(time, passes)| time / passes).collect())
}

fn quantile(values: &mut [f64], fraction: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * fraction).round() as usize]
}
