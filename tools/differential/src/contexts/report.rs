//! What a hunt compared, and what differed: a summary first, then a program for each kind.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::kinds::Kind;
use super::shrink::Failure;
use super::write::standalone;

/// The result of a hunt.
#[derive(Default)]
pub struct Report {
    pub(super) counts: BTreeMap<&'static str, usize>,
    pub(super) documented: BTreeMap<&'static str, usize>,
    pub(super) kinds: Vec<Kind>,
    pub(super) ungrouped: Vec<Failure>,
}

impl Report {
    /// Whether every difference was a documented one.
    pub fn agrees(&self) -> bool {
        self.kinds.is_empty() && self.ungrouped.is_empty()
    }

    /// The figure that the report prints beside `label`.
    pub fn count(&self, label: &str) -> usize {
        self.counts.get(label).copied().unwrap_or(0)
    }

    /// A line for each kind, then one for each symptom of the failures that were not shrunk.
    fn entries(&self) -> Vec<(usize, String, &Failure)> {
        let mut ungrouped = BTreeMap::new();
        for failure in &self.ungrouped {
            ungrouped.entry(&failure.symptom).or_insert((0, failure)).0 += 1;
        }
        let kinds = self.kinds.iter().map(|Kind { example, count }| {
            let features = example.trial.recipe.features().join(" ");
            (*count, format!("{}: {features}", example.symptom), example)
        });
        let rest = ungrouped.into_iter().map(|(symptom, (count, example))| {
            (count, format!("{symptom}: others, not shrunk"), example)
        });
        kinds.chain(rest).collect()
    }
}

impl Display for Report {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (label, count) in &self.counts {
            writeln!(out, "{count:>7} {label}")?;
        }
        for (name, count) in &self.documented {
            writeln!(out, "{count:>7} documented: {name}")?;
        }
        let entries = self.entries();
        writeln!(out, "{:>7} failures", entries.iter().map(|it| it.0).sum::<usize>())?;
        for (number, (count, title, _)) in (1..).zip(&entries) {
            writeln!(out, "{count:>7} [{number}] {title}")?;
        }
        for (number, (_, title, Failure { trial, .. })) in (1..).zip(&entries) {
            writeln!(out, "\n--- [{number}] {title}\n{}", standalone(&trial.recipe))?;
            write!(out, "rustc:\n{}deepmatch:\n{}", trial.plain, trial.annotated)?;
        }
        Ok(())
    }
}
