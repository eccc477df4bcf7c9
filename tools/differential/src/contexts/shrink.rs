//! Takes features from failing sites for as long as they fail in the same way.

use anyhow::Result;

use super::judge::Judge;
use super::outcome::Symptom;
use super::recipe::{Recipe, Syntax};
use super::trial::{Bench, Trial};

#[derive(Clone)]
pub struct Failure {
    pub trial: Trial,
    pub symptom: Symptom,
}

pub struct Shrinker<'a> {
    pub bench: Bench<'a>,
    pub judge: &'a Judge,
    pub syntax: Syntax,
}

/// A failure on its way down.
struct Progress {
    failure: Failure,
    /// The features that it is not yet known to need.
    untried: Vec<&'static str>,
    /// How many features it had when all of them were last tried.
    size_at_start: usize,
}

impl Progress {
    fn new(failure: Failure) -> Self {
        let untried = failure.trial.recipe.features();
        Self { size_at_start: untried.len(), untried, failure }
    }
}

impl Shrinker<'_> {
    /// All the failures take each step together, since starting rustc costs more than a site.
    pub fn shrink(&self, failures: Vec<Failure>) -> Result<Vec<Failure>> {
        let mut all: Vec<Progress> = failures.into_iter().map(Progress::new).collect();
        loop {
            let mut active: Vec<&mut Progress> =
                all.iter_mut().filter(|it| !it.untried.is_empty()).collect();
            if active.is_empty() {
                return Ok(all.into_iter().map(|it| it.failure).collect());
            }
            let candidates: Vec<Vec<Recipe>> =
                active.iter().map(|it| self.candidates(it)).collect();
            let mut trials = self.bench.try_all(&candidates.concat())?.into_iter();
            for (progress, candidates) in active.iter_mut().zip(&candidates) {
                self.advance(progress, trials.by_ref().take(candidates.len()).collect());
            }
        }
    }

    /// The recipe less each untried feature, and last, less all of them.
    fn candidates(&self, Progress { failure, untried, .. }: &Progress) -> Vec<Recipe> {
        let recipe = failure.trial.recipe;
        let less_all = untried.iter().fold(recipe, |recipe, it| recipe.without(it));
        let less_one = untried.iter().map(|it| recipe.without(it));
        less_one.chain([less_all]).map(|it| it.fitted(self.syntax)).collect()
    }

    /// Moves to the smallest trial that still fails, and keeps the features that could go singly.
    fn advance(&self, progress: &mut Progress, trials: Vec<Trial>) {
        let Progress { failure, untried, size_at_start } = progress;
        let fails = |it: &Trial| self.judge.verdict(it).failures.contains(&failure.symptom);
        let mut could_go = trials.iter().map(fails);
        untried.retain(|_| could_go.next() == Some(true));
        let smallest = trials.into_iter().filter(fails).min_by_key(|it| it.recipe.features().len());
        if let Some(trial) = smallest {
            untried.retain(|it| trial.recipe.features().contains(it));
            failure.trial = trial;
        }
        // A feature may have been needed only beside one that has gone since.
        if untried.is_empty() && failure.trial.recipe.features().len() < *size_at_start {
            *progress = Progress::new(failure.clone());
        }
    }
}
