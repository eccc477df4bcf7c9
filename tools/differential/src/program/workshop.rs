//! Compiles the programs of one batch of tables, and runs them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::Result;

use super::declarations::types_crate;
use super::source::{Matcher, Purpose, Source};
use crate::model::types::World;
use crate::rustc::{Deepmatch, Diagnostic, diagnose, rustc, succeed};

/// The folder of one batch. It holds the compiled types, and a program for each matcher.
pub struct Workshop<'a> {
    deepmatch: &'a Deepmatch,
    pub folder: PathBuf,
}

impl<'a> Workshop<'a> {
    pub fn new(deepmatch: &'a Deepmatch, folder: PathBuf, world: &World) -> Result<Self> {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("types.rs"), types_crate(world))?;
        succeed(quiet_rustc(&folder).args(["--crate-type=lib", "types.rs"]))?;
        Ok(Self { deepmatch, folder })
    }

    /// Compiles `source` as far as its purpose needs, and returns the errors.
    pub fn compile(&self, source: &Source) -> Result<Vec<Diagnostic>> {
        let file = format!("{}.rs", source.matcher.name());
        fs::write(self.folder.join(&file), &source.text)?;
        let mut rustc = quiet_rustc(&self.folder);
        rustc.arg("--extern=types=libtypes.rlib");
        match source.matcher {
            Matcher::Rustc => rustc.env("RUSTC_BOOTSTRAP", "1"),
            Matcher::Deepmatch(_) => rustc.env_remove("RUSTC_BOOTSTRAP").args(&self.deepmatch.0),
        };
        if source.purpose == Purpose::Check {
            rustc.arg("--emit=metadata");
        }
        Ok(diagnose(&mut rustc, &file)?.into_iter().filter(|it| it.is_error).collect())
    }

    /// Feeds `input` to the program last compiled for `matcher`, and returns what it prints.
    /// One more line marks the end, so a crash shows as a wrong answer to the input that caused it.
    pub fn run(&self, matcher: Matcher, input: &str) -> Result<String> {
        let file = self.folder.join("input.txt");
        fs::write(&file, input)?;
        let mut program = Command::new(self.folder.join(matcher.name()));
        let Output { stdout, stderr, .. } = program.stdin(File::open(file)?).output()?;
        let last_words = String::from_utf8_lossy(&stderr).replace('\n', " ");
        Ok(String::from_utf8(stdout)? + &last_words + "(the program ended)")
    }
}

fn quiet_rustc(folder: &Path) -> Command {
    let mut rustc = rustc(folder, "2024");
    // These would only cost time: the programs are full of such things.
    rustc.args(
        ["dead_code", "unused_mut", "unused_parens", "unused_variables"]
            .map(|it| format!("-A{it}")),
    );
    rustc
}
