//! Draws sites, tries them on several threads, and reports.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{fs, panic, thread};

use anyhow::Result;

use super::judge::Judge;
use super::kinds::group;
use super::outcome::{Outcome, Symptom};
use super::recipe::{Recipe, draw};
use super::report::Report;
use super::shrink::{Failure, Shrinker};
use super::trial::{Bench, Trial, probe_syntax};
use crate::dice::Dice;
use crate::rustc::Deepmatch;

/// The most sites that are compiled together.
const BATCH: usize = 500;

/// How far to hunt.
pub struct Settings {
    /// The same seed gives the same sites, on compilers that have the same syntax.
    pub seed: u64,
    /// The number of sites.
    pub sites: usize,
    /// How many compilers run at once.
    pub jobs: NonZeroUsize,
    /// The most failures that are shrunk to find their kinds.
    pub most_shrunk: usize,
    /// The documented differences that count as failures, by name, or `all`.
    pub strict: Vec<String>,
    /// The programs are written to a new folder in this one, which is left only after an error.
    pub folder: PathBuf,
}

/// Compares sites under the attribute with the same sites under rustc alone.
pub fn hunt(settings: &Settings) -> Result<Report> {
    let judge = Judge::new(&settings.strict)?;
    let deepmatch = Deepmatch::build()?;
    let folder = settings.folder.join(format!("contexts-{}", std::process::id()));
    let syntax = probe_syntax(&folder)?;
    let bench = |job: usize| Bench { deepmatch: &deepmatch, folder: folder.join(job.to_string()) };

    let mut dice = Dice::new(settings.seed);
    let recipes: Vec<Recipe> = (0..settings.sites).map(|_| draw(&mut dice, syntax)).collect();
    let mut report = Report::default();
    let mut failures = Vec::new();
    for trial in try_in_parallel(&recipes, (0..settings.jobs.get()).map(bench).collect())? {
        count(&mut report, &trial);
        let verdict = judge.verdict(&trial);
        for name in verdict.documented {
            *report.documented.entry(name).or_default() += 1;
        }
        let failure = |symptom: Symptom| Failure { trial: trial.clone(), symptom };
        failures.extend(verdict.failures.into_iter().map(failure));
    }
    let shrinker = Shrinker { bench: bench(0), judge: &judge, syntax };
    (report.kinds, report.ungrouped) = group(failures, &shrinker, settings.most_shrunk)?;
    fs::remove_dir_all(folder)?;
    Ok(report)
}

/// Each bench has a fixed share, so the order of the trials does not depend on timing.
fn try_in_parallel(recipes: &[Recipe], benches: Vec<Bench<'_>>) -> Result<Vec<Trial>> {
    let share = recipes.len().div_ceil(benches.len()).max(1);
    thread::scope(|scope| {
        let threads: Vec<_> = (benches.iter().zip(recipes.chunks(share)))
            .map(|(bench, recipes)| scope.spawn(move || try_in_batches(bench, recipes)))
            .collect();
        let mut trials = Vec::new();
        for thread in threads {
            trials.extend(thread.join().unwrap_or_else(|it| panic::resume_unwind(it))?);
        }
        Ok(trials)
    })
}

fn try_in_batches(bench: &Bench<'_>, recipes: &[Recipe]) -> Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for batch in recipes.chunks(BATCH) {
        trials.extend(bench.try_all(batch)?);
    }
    Ok(trials)
}

fn count(report: &mut Report, trial: &Trial) {
    let logs = |event: &str| matches!(&trial.plain, Outcome::Ran(log) if log.contains(event));
    let labels = [
        ("sites", true),
        ("sites that rustc refuses", matches!(trial.plain, Outcome::Refused { .. })),
        ("sites that ran both ways", matches!(trial.annotated, Outcome::Ran(_))),
        ("sites that take the main arm", logs("main arm")),
        ("sites that run a guard", logs("guard;")),
        ("sites that hold a lock in an arm", logs("<locked>") || logs("<borrowed>")),
        ("futures that are Send", logs("future is Send")),
        ("futures that are not Send", logs("future is not Send")),
    ];
    for (label, applies) in labels {
        *report.counts.entry(label).or_default() += usize::from(applies);
    }
}
