//! What both comparisons share: their settings, the loop over batches, and the report.

use std::collections::BTreeMap;
use std::env::{self, VarError};
use std::fmt::{self, Display, Formatter};
use std::path::PathBuf;

use anyhow::{Context as _, Result};

use crate::generate::Generator;
use crate::program::source::Source;
use crate::program::workshop::Workshop;
use crate::rustc::Deepmatch;

/// The tables of a batch share their types and each run of rustc.
const BATCH: usize = 60;

/// How far to hunt.
pub struct Settings {
    /// The seed of the first batch.
    pub seed: u64,
    /// The number of tables, which is rounded up to whole batches.
    pub tables: usize,
    /// Where the programs are written.
    pub folder: PathBuf,
}

impl Settings {
    /// Lets `DIFFERENTIAL_SEED` and `DIFFERENTIAL_TABLES` override these settings.
    pub fn or_environment(self) -> Result<Self> {
        Ok(Self {
            seed: variable("DIFFERENTIAL_SEED")?.unwrap_or(self.seed),
            tables: variable("DIFFERENTIAL_TABLES")?.map_or(self.tables, |it| it as usize),
            ..self
        })
    }
}

fn variable(name: &str) -> Result<Option<u64>> {
    match env::var(name) {
        Err(VarError::NotPresent) => Ok(None),
        text => Ok(Some(text?.parse().with_context(|| format!("{name} must be a whole number"))?)),
    }
}

/// What was compared, and what differed.
#[derive(Default)]
pub struct Report {
    counts: BTreeMap<&'static str, usize>,
    failures: Vec<Failure>,
}

struct Failure {
    seed: u64,
    case: usize,
    matchers: Vec<&'static str>,
    function: String,
    difference: String,
    folder: PathBuf,
}

impl Report {
    /// Whether every comparison came out equal.
    pub fn agrees(&self) -> bool {
        self.failures.is_empty()
    }

    /// The figure that the report prints beside `label`.
    pub fn count(&self, label: &str) -> usize {
        self.counts.get(label).copied().unwrap_or(0)
    }
}

pub struct Batch<'a> {
    pub size: usize,
    pub generator: Generator,
    pub workshop: Workshop<'a>,
    seed: u64,
    report: &'a mut Report,
}

impl Batch<'_> {
    pub fn count(&mut self, label: &'static str, amount: impl Into<usize>) {
        *self.report.counts.entry(label).or_default() += amount.into();
    }

    /// Records a difference, once for all the matchers that show it.
    pub fn fail(&mut self, source: &Source, case: usize, difference: String) {
        let (failures, matcher) = (&mut self.report.failures, source.matcher.name());
        let key = (self.seed, case, &difference);
        match failures.iter_mut().find(|it| (it.seed, it.case, &it.difference) == key) {
            Some(failure) => failure.matchers.push(matcher),
            None => failures.push(Failure {
                seed: self.seed,
                case,
                matchers: vec![matcher],
                function: source.text_of(case).to_owned(),
                difference,
                folder: self.workshop.folder.clone(),
            }),
        }
    }
}

pub fn hunt(settings: &Settings, compare: fn(&mut Batch<'_>) -> Result<()>) -> Result<Report> {
    let deepmatch = Deepmatch::build()?;
    let mut report = Report::default();
    for index in 0..settings.tables.div_ceil(BATCH) {
        let seed = settings.seed.wrapping_add(index as u64);
        let (generator, folder) = (Generator::new(seed), settings.folder.join(seed.to_string()));
        let workshop = Workshop::new(&deepmatch, folder.clone(), &generator.world)?;
        let failures = report.failures.len();
        compare(&mut Batch { size: BATCH, generator, workshop, seed, report: &mut report })
            .with_context(|| format!("in the batch at {}", folder.display()))?;
        if report.failures.len() == failures {
            std::fs::remove_dir_all(folder)?;
        }
    }
    // The shortest tables are the best examples of a bug, so they are printed first.
    report.failures.sort_by_key(|it| it.function.len());
    Ok(report)
}

impl Display for Report {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (label, count) in &self.counts {
            writeln!(out, "{count:>7} {label}")?;
        }
        writeln!(out, "{:>7} differences", self.failures.len())?;
        for failure in &self.failures {
            let Failure { seed, function, difference, .. } = failure;
            let (matchers, folder) = (failure.matchers.join(", "), failure.folder.display());
            writeln!(out, "\n--- seed {seed}, {matchers}, in {folder}\n{function}{difference}")?;
        }
        Ok(())
    }
}
