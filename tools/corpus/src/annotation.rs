//! Annotates a whole crate, and skips sites until it compiles as well as it did before.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use crate::blame::{Blame, Suspect};
use crate::cargo::{Build, Cargo};
use crate::diagnostic::{Diagnostic, Key, Place};
use crate::package::{Package, Variant};
use crate::source::{Marked, PROBE_LINT, Source};

type ByFile<T> = BTreeMap<PathBuf, T>;

pub struct Annotation<'a> {
    package: &'a Package,
    /// As cargo's flags.
    targets: &'a [&'a str],
    sources: ByFile<Source>,
    /// What cannot be tried, through no fault of the attribute.
    pub gaps: Vec<String>,
    /// What rustc says with no attribute.
    known: BTreeSet<Key>,
    /// How many test targets compile with no attribute.
    test_targets: usize,
    blame: Blame,
}

/// A region that needed `skip`, and the first error that it gave.
pub struct Skip {
    pub place: String,
    pub error: String,
}

impl<'a> Annotation<'a> {
    /// Checks the crate without the attribute, to learn which items it compiles and what it warns
    /// of.
    pub fn probe(package: &'a Package, targets: &'a [&'a str]) -> Result<Self> {
        let (mut sources, mut gaps) = (ByFile::new(), Vec::new());
        for (path, bytes) in package.rust_files() {
            match Source::parse(String::from_utf8_lossy(bytes).into()) {
                Ok(source) => drop(sources.insert(path.to_owned(), source)),
                Err(error) => {
                    let line = error.span().start().line;
                    gaps.push(format!("syn cannot parse {}:{line}: {error}", path.display()));
                }
            }
        }
        let marked = mark(&sources, |_, source| source.probed());
        let build = copy(package, Variant::Probed, &marked)?.compile("check", targets)?;
        ensure!(build.library.is_some(), "it does not compile as published\n{}", errors(&build));
        let probes = build.diagnostics.iter().filter(|it| it.key.message.contains(PROBE_LINT));
        for Place { file, offset } in probes.filter_map(|it| it.places.first()) {
            if let Some(source) = sources.get_mut(file) {
                source.note_compiled(marked[file].original_offset(*offset));
            }
        }
        let faulty = build.diagnostics.iter().filter(|it| it.is_error).map(|it| &it.key.file);
        for file in faulty.collect::<BTreeSet<_>>() {
            gaps.push(format!("the tests in {} do not compile as published", file.display()));
        }
        let known = build.diagnostics.into_iter().map(|it| it.key).collect();
        let test_targets = build.tests.len();
        Ok(Self { package, targets, sources, gaps, known, test_targets, blame: Blame::default() })
    }

    /// Runs `check` or `build` until no new error is left. The diagnostics given are the new
    /// warnings.
    pub fn compile(&mut self, command: &str) -> Result<(Cargo, Build)> {
        loop {
            let marked = mark(&self.sources, |path, it| it.annotated(&self.blame.skips_in(path)));
            let cargo = copy(self.package, Variant::Annotated, &marked)?;
            let mut build = cargo.compile(command, self.targets)?;
            build.diagnostics.retain(|it| !self.known.contains(&it.key));
            build.diagnostics.dedup_by(|a, b| a.key == b.key);
            if !build.diagnostics.iter().any(|it| it.is_error) {
                let is_whole = build.library.is_some() && build.tests.len() >= self.test_targets;
                ensure!(is_whole, "the build fails with no error in the crate\n{}", build.log);
                return Ok((cargo, build));
            }
            eprintln!("  errors; skipping their sites and trying again");
            for error in build.diagnostics.iter().filter(|it| it.is_error) {
                if !self.blame.pursue(error, self.suspects(error, &marked)) {
                    bail!("no `skip` removes this error\n{}", error.rendered);
                }
            }
        }
    }

    pub fn sites(&self) -> usize {
        self.sources.values().map(Source::sites).sum()
    }

    pub fn skipped_sites(&self) -> usize {
        self.sources.iter().map(|(path, it)| it.skipped_sites(&self.blame.skips_in(path))).sum()
    }

    pub fn skips(&self) -> Vec<Skip> {
        let mut skips = BTreeMap::new();
        for case in self.blame.cases() {
            let Suspect { file, region } = &case.skipped;
            let (line, text) = self.sources[file].first_line(*region);
            skips.entry((file, region)).or_insert_with(|| Skip {
                place: format!("{}:{line}: {text}", file.display()),
                error: case.error.rendered.clone(),
            });
        }
        skips.into_values().collect()
    }

    /// The expressions around each place that the error points at, then the items.
    fn suspects(&self, error: &Diagnostic, marked: &ByFile<Marked>) -> Vec<Suspect> {
        let mut suspects = Vec::new();
        for Place { file, offset } in &error.places {
            let Some(source) = self.sources.get(file) else { continue };
            for region in source.suspects(marked[file].original_offset(*offset)) {
                let suspect = Suspect { file: file.clone(), region };
                if !suspects.contains(&suspect) {
                    suspects.push(suspect);
                }
            }
        }
        suspects.sort_by_key(|it| self.sources[&it.file].is_item(it.region));
        suspects
    }
}

fn mark(sources: &ByFile<Source>, how: impl Fn(&Path, &Source) -> Marked) -> ByFile<Marked> {
    sources.iter().map(|(path, source)| (path.clone(), how(path, source))).collect()
}

fn copy(package: &Package, variant: Variant, marked: &ByFile<Marked>) -> Result<Cargo> {
    let files = marked.iter().map(|(path, it)| (path.clone(), it.text.clone().into_bytes()));
    package.copy(variant, &files.collect())
}

fn errors(build: &Build) -> String {
    let errors = build.diagnostics.iter().filter(|it| it.is_error).map(|it| it.rendered.as_str());
    errors.take(3).chain([build.log.as_str()]).collect()
}
