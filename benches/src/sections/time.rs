//! Time for each value, from criterion's samples.
//!
//! A turn times one matcher in a process of its own, so that no peer inherits another's heap, and
//! yields its fastest sample. In a round the peers of a case take their turns back to back. The
//! ratio reported is the median over the rounds, so a noisy spell cancels out or is outvoted.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context as _, Result};
use serde_json::Value;

use crate::cases::Suite;
use crate::report::Report;
use crate::runner::Runner;
use crate::scratch;

pub fn run(runner: &Runner, sizes: &[u32], rounds: u32, report: &mut Report) -> Result<()> {
    for &size in sizes {
        scratch::output(&mut runner.command(size, "check")?)?;
    }
    let entries = || runner.plan.iter().flat_map(|entry| sizes.iter().map(move |&it| (entry, it)));
    let mut turns: HashMap<_, Vec<f64>> = HashMap::new();
    for _ in 0..rounds {
        for ((case, peers), size) in entries() {
            for name in peers.iter().map(|&peer| case.matcher_crate(peer)) {
                let time = turn(runner, &name, size)?;
                turns.entry((name, size)).or_default().push(time);
            }
        }
    }

    let (mut rows, mut spreads) = (Vec::new(), Vec::new());
    for (entry @ (case, _), size) in entries() {
        let baseline = &turns[&(case.matcher_crate(case.suite.baseline()), size)];
        let unit = quantile(&mut baseline.clone(), 0.5);
        let mut row = super::row(entry, |name| {
            let times = &turns[&(name.to_owned(), size)];
            let ratios = &mut times.iter().zip(baseline).map(|(a, b)| a / b).collect::<Vec<_>>();
            if times != baseline {
                spreads.push((quantile(ratios, 0.75) / quantile(ratios, 0.25) - 1.0) * 100.0);
            }
            Ok(quantile(ratios, 0.5) * unit)
        })?;
        row.label += &format!(", {size} values");
        rows.push(row);
    }
    report.ratios("Time", "ns a value", &rows, Suite::time_limits);
    if rounds > 1 && !spreads.is_empty() {
        let [typical, worst] = [0.5, 1.0].map(|fraction| quantile(&mut spreads, fraction));
        println!("\nNoise: a ratio's quartiles lie {typical:.0}% apart, at worst {worst:.0}%.");
    }
    Ok(())
}

/// Nanoseconds for each value, in the fastest sample of one run of criterion.
fn turn(runner: &Runner, name: &str, size: u32) -> Result<f64> {
    let home = runner.scratch.root.join("criterion");
    scratch::empty(&home)?;
    scratch::output(runner.command(size, "time")?.arg(name).env("CRITERION_HOME", &home))?;

    let path = home.join(format!("time/{name}/new/sample.json"));
    let text = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let mut sample: Value = serde_json::from_slice(&text)?;
    let mut column = |name: &str| serde_json::from_value::<Vec<f64>>(sample[name].take());
    let (times, passes) = (column("times")?, column("iters")?);
    let samples = times.iter().zip(passes).map(|(time, passes)| time / passes / f64::from(size));
    samples.reduce(f64::min).context("criterion took no sample")
}

fn quantile(values: &mut [f64], fraction: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * fraction).round() as usize]
}
