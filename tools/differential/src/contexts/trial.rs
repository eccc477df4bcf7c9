//! Compiles and runs sites with and without the attribute, many to each run of rustc.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};

use super::outcome::{CRASH, Outcome};
use super::recipe::{Edition, Recipe, Syntax};
use super::write::{Batch, Compiler, SITE_MARK};
use crate::rustc::{Deepmatch, Diagnostic, diagnose, rustc};

/// One site under both compilers.
#[derive(Clone)]
pub struct Trial {
    pub recipe: Recipe,
    pub plain: Outcome,
    pub annotated: Outcome,
    /// As plain rustc warns.
    pub has_redundant_rule: bool,
}

/// A folder to compile in. One thread uses it at a time.
pub struct Bench<'a> {
    pub deepmatch: &'a Deepmatch,
    pub folder: PathBuf,
}

/// What one compiler made of some recipes, by their indices.
#[derive(Default)]
struct Results {
    outcomes: BTreeMap<usize, Outcome>,
    redundant: BTreeSet<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Check,
    Run,
}

pub fn probe_syntax(folder: &Path) -> Result<Syntax> {
    fs::create_dir_all(folder)?;
    fs::write(folder.join("probe.rs"), "fn main() { match 0 { n if let 1 = n => {} _ => {} } }")?;
    let diagnostics = diagnose(rustc(folder, "2024").arg("--emit=metadata"), "probe.rs")?;
    Ok(Syntax { has_if_let_guards: !diagnostics.iter().any(|it| it.is_error) })
}

impl Bench<'_> {
    /// A trial for each recipe, in their order.
    pub fn try_all(&self, recipes: &[Recipe]) -> Result<Vec<Trial>> {
        fs::create_dir_all(&self.folder)?;
        let (mut plain, mut annotated) = (Results::default(), Results::default());
        for edition in Edition::ALL {
            let all: Vec<usize> =
                (0..recipes.len()).filter(|&it| recipes[it].edition == edition).collect();
            self.settle(recipes, all.clone(), Compiler::Plain, Goal::Run, &mut plain)?;
            // The sites that should be refused go first and apart, so the others compile only once.
            let has_run = |index: &usize| matches!(plain.outcomes[index], Outcome::Ran(_));
            let doubtful = all.iter().filter(|it| !has_run(it) || plain.redundant.contains(it));
            let doubtful = doubtful.copied().collect();
            self.settle(recipes, doubtful, Compiler::Annotated, Goal::Check, &mut annotated)?;
            annotated
                .outcomes
                .retain(|index, it| !(matches!(it, Outcome::Accepted) && has_run(index)));
            let rest = all.into_iter().filter(|it| !annotated.outcomes.contains_key(it)).collect();
            self.settle(recipes, rest, Compiler::Annotated, Goal::Run, &mut annotated)?;
        }
        let pairs = plain.outcomes.into_iter().zip(annotated.outcomes.into_values());
        let trials = pairs.map(|((index, outcome), annotated)| Trial {
            recipe: recipes[index],
            plain: outcome,
            annotated,
            has_redundant_rule: plain.redundant.contains(&index),
        });
        Ok(trials.collect())
    }

    /// Finds the outcome of each site at `indices`, which share an edition. One error can hide
    /// others, so it drops the sites that have errors and compiles again until none is left.
    fn settle(
        &self,
        recipes: &[Recipe],
        mut indices: Vec<usize>,
        compiler: Compiler,
        goal: Goal,
        results: &mut Results,
    ) -> Result<()> {
        while let Some(&first) = indices.first() {
            let batch = Batch::new(recipes, &indices, compiler);
            let diagnostics = self.compile(&batch, recipes[first].edition, compiler, goal)?;
            let count = indices.len();
            for diagnostic in &diagnostics {
                results.record(&batch, diagnostic);
            }
            indices.retain(|it| !results.outcomes.contains_key(it));
            if indices.len() < count {
                continue;
            }
            if let Some(error) = diagnostics.iter().find(|it| it.is_error) {
                bail!("an error in {} is in no site: {}", self.folder.display(), error.message);
            }
            let outcomes = match goal {
                Goal::Check => vec![Outcome::Accepted; count],
                Goal::Run => self.run(count)?,
            };
            results.outcomes.extend(indices.drain(..).zip(outcomes));
        }
        Ok(())
    }

    fn compile(
        &self,
        batch: &Batch,
        edition: Edition,
        compiler: Compiler,
        goal: Goal,
    ) -> Result<Vec<Diagnostic>> {
        fs::write(self.folder.join("sites.rs"), &batch.text)?;
        let mut rustc = rustc(&self.folder, edition.year());
        rustc.env_remove("RUSTC_BOOTSTRAP").arg("-Awarnings");
        match compiler {
            Compiler::Plain => rustc.arg("--force-warn=unreachable_patterns"),
            Compiler::Annotated => rustc.args(&self.deepmatch.0),
        };
        if goal == Goal::Check {
            rustc.arg("--emit=metadata");
        }
        diagnose(&mut rustc, "sites.rs")
    }

    /// Runs the program last compiled. If a site aborts it, it starts again at the next one.
    fn run(&self, count: usize) -> Result<Vec<Outcome>> {
        let path = self.folder.join("log.txt");
        let mut outcomes = Vec::new();
        while outcomes.len() < count {
            let (log, done) = (File::create(&path)?, outcomes.len());
            let mut program = Command::new(self.folder.join("sites"));
            let status =
                program.arg(done.to_string()).stdout(log.try_clone()?).stderr(log).status()?;
            let mut log = fs::read_to_string(&path)?;
            if status.to_string().contains("SIGSEGV") {
                log += CRASH;
            }
            outcomes.extend(log.split(SITE_MARK).skip(1).map(|it| Outcome::Ran(it.to_owned())));
            ensure!(outcomes.len() > done, "{program:?} did not start: {log}");
        }
        Ok(outcomes)
    }
}

impl Results {
    fn record(&mut self, batch: &Batch, diagnostic: &Diagnostic) {
        let Diagnostic { is_error, code, message, span } = diagnostic;
        let Some(index) = span.as_ref().and_then(|it| batch.site_at(it.start)) else { return };
        if *is_error {
            let code = code.clone().unwrap_or_else(|| gist(message));
            let refusal = Outcome::Refused { code, message: message.clone() };
            self.outcomes.entry(index).or_insert(refusal);
        } else if code.as_deref() == Some("unreachable_patterns") {
            self.redundant.insert(index);
        }
    }
}

/// A message less its details and the code that it quotes, which would split one kind into many.
fn gist(message: &str) -> String {
    let unquoted = message.split('`').step_by(2).collect::<Vec<_>>().join("…");
    unquoted.split(':').next().unwrap_or_default().to_owned()
}
