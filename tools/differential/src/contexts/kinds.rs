//! Groups failures by their symptom and the features that it needs.

use anyhow::Result;

use super::shrink::{Failure, Shrinker};

/// How many failures are shrunk together.
const SHRUNK_AT_ONCE: usize = 12;

pub struct Kind {
    /// A shrunk failure.
    pub example: Failure,
    /// The failures that have its symptom and all its features.
    pub count: usize,
}

/// Returns the kinds, commonest first, and the failures left over when `most_shrunk` were shrunk.
pub fn group(
    mut failures: Vec<Failure>,
    shrinker: &Shrinker<'_>,
    most_shrunk: usize,
) -> Result<(Vec<Kind>, Vec<Failure>)> {
    failures.sort_by_key(|it| it.trial.recipe.features().len());
    let mut kinds: Vec<Kind> = Vec::new();
    let mut budget = most_shrunk;
    while budget > 0 && !failures.is_empty() {
        let chosen = take_varied(&mut failures, budget.min(SHRUNK_AT_ONCE));
        budget -= chosen.len();
        for example in shrinker.shrink(chosen)? {
            match kinds.iter_mut().find(|it| is_like(&example, &it.example)) {
                Some(kind) => kind.count += 1,
                None => {
                    let before = failures.len();
                    failures.retain(|it| !is_like(it, &example));
                    kinds.push(Kind { example, count: 1 + before - failures.len() });
                }
            }
        }
    }
    kinds.sort_by_key(|it| std::cmp::Reverse(it.count));
    Ok((kinds, failures))
}

/// Takes the first of each symptom before the second of any, as those are likelier to differ.
fn take_varied(failures: &mut Vec<Failure>, count: usize) -> Vec<Failure> {
    let mut chosen: Vec<Failure> = Vec::new();
    while chosen.len() < count {
        let taken =
            |it: &Failure| chosen.iter().filter(|other| other.symptom == it.symptom).count();
        let Some(index) = (0..failures.len()).min_by_key(|&it| taken(&failures[it])) else { break };
        chosen.push(failures.remove(index));
    }
    chosen
}

fn is_like(failure: &Failure, example: &Failure) -> bool {
    let features = failure.trial.recipe.features();
    failure.symptom == example.symptom
        && example.trial.recipe.features().iter().all(|it| features.contains(it))
}
