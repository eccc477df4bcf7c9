//! Tells the failures of a trial from its documented differences.

use anyhow::{Result, ensure};

use super::documented::{DOCUMENTED, Documented};
use super::outcome::{Symptom, symptoms};
use super::trial::Trial;

pub struct Judge {
    tolerated: Vec<&'static Documented>,
}

#[derive(Default)]
pub struct Verdict {
    /// The names of the documented differences that the trial shows.
    pub documented: Vec<&'static str>,
    pub failures: Vec<Symptom>,
}

impl Judge {
    /// Tolerates all the documented differences but those in `strict`, which may hold `all`.
    pub fn new(strict: &[String]) -> Result<Self> {
        let names: Vec<&str> = DOCUMENTED.iter().map(|it| it.name).chain(["all"]).collect();
        for name in strict {
            ensure!(names.contains(&name.as_str()), "`{name}` is none of {}", names.join(", "));
        }
        let is_strict = |name: &str| strict.iter().any(|it| it == name || it == "all");
        Ok(Self { tolerated: DOCUMENTED.iter().filter(|it| !is_strict(it.name)).collect() })
    }

    pub fn verdict(&self, trial: &Trial) -> Verdict {
        let mut verdict = Verdict::default();
        for symptom in symptoms(&trial.plain, &trial.annotated) {
            match self.tolerated.iter().find(|it| (it.explains)(trial, &symptom)) {
                Some(difference) => verdict.documented.push(difference.name),
                None => verdict.failures.push(symptom),
            }
        }
        verdict
    }
}
