//! Tries the attribute on one crate, from download to verdict.

use anyhow::Result;

use crate::annotation::{Annotation, Skip};
use crate::list::Entry;
use crate::options::Options;
use crate::package::{Files, Package, Variant};
use crate::suites::{Tests, run_tests};
use crate::timing::{self, Times};

pub struct Trial {
    pub entry: Entry,
    pub edition: &'static str,
    pub sites: usize,
    pub skipped_sites: usize,
    pub skips: Vec<Skip>,
    pub new_warnings: Vec<String>,
    pub gaps: Vec<String>,
    pub tests: Option<Tests>,
    pub times: Option<Times>,
}

impl Trial {
    pub fn run(entry: &Entry, options: &Options) -> Result<Self> {
        let package = Package::fetch(entry)?;
        let targets = options.targets(entry);
        let mut annotation = Annotation::probe(&package, &targets)?;
        let runs_tests = options.runs_tests();
        let (annotated, build) = annotation.compile(if runs_tests { "build" } else { "check" })?;
        let plain = package.copy(Variant::Plain, &Files::new())?;
        let with_doctests = entry.excerpt.is_none();
        let tests = runs_tests.then(|| run_tests(&annotated, &plain, &build, with_doctests));
        Ok(Self {
            entry: entry.clone(),
            edition: build.library.as_ref().map_or("", |library| library.edition.as_str()),
            sites: annotation.sites(),
            skipped_sites: annotation.skipped_sites(),
            skips: annotation.skips(),
            gaps: annotation.gaps,
            tests: tests.transpose()?,
            times: options.time.then(|| timing::compare(&plain, &annotated)).transpose()?,
            new_warnings: build.diagnostics.into_iter().map(|it| it.rendered).collect(),
        })
    }

    /// Why the crate does not pass.
    pub fn faults(&self) -> Vec<String> {
        // An item with no site in it may need `skip` too.
        let (skips, allowed) = (self.skipped_sites.max(self.skips.len()), self.entry.skips);
        let broken = self.tests.as_ref().map_or(0, |tests| tests.broken.len());
        let warnings = self.new_warnings.len();
        let faults = [
            (self.sites == 0, "no site was tried".to_owned()),
            (skips > allowed, format!("skips needed: {skips}, allowed by crates.toml: {allowed}")),
            (warnings > 0, format!("new warnings: {warnings}")),
            (broken > 0, format!("tests that pass only without the attribute: {broken}")),
        ];
        faults.into_iter().filter_map(|(holds, fault)| holds.then_some(fault)).collect()
    }
}
