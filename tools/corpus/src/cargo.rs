//! Runs cargo on one copy of a crate.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Output};

use anyhow::{Context as _, Result};
use cargo_metadata::{Message, Target};

use crate::diagnostic::Diagnostic;

pub struct Cargo {
    directory: PathBuf,
    build_directory: PathBuf,
    features: String,
}

/// What came of compiling the library and the tests.
#[derive(Default)]
pub struct Build {
    pub diagnostics: Vec<Diagnostic>,
    /// The library, if it compiled.
    pub library: Option<Target>,
    /// The targets whose tests compiled.
    pub tests: Vec<Target>,
    /// What cargo itself said.
    pub log: String,
}

impl Cargo {
    pub fn new(directory: PathBuf, build_directory: PathBuf, features: String) -> Self {
        Self { directory, build_directory, features }
    }

    pub fn run(&self, arguments: &[&str]) -> Result<Output> {
        self.command(arguments).output().context("cannot run cargo")
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        command
            .args(arguments)
            .args(["--color=never", "--features", &self.features])
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", &self.build_directory)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            // The probe must be a warning, whatever the crate allows or denies.
            .env("CARGO_ENCODED_RUSTFLAGS", "--force-warn=unknown_lints");
        command
    }

    /// Runs `check` or `build`, on as many targets as will compile.
    pub fn compile(&self, command: &str, targets: &[&str]) -> Result<Build> {
        let arguments = [&[command, "--keep-going", "--message-format=json"], targets].concat();
        let Output { stdout, stderr, .. } = self.run(&arguments)?;
        let mut build = Build { log: String::from_utf8_lossy(&stderr).into(), ..Build::default() };
        let is_ours = |target: &Target| {
            target.src_path.starts_with(&self.directory) && !target.is_custom_build()
        };
        for message in Message::parse_stream(stdout.as_slice()) {
            match message? {
                Message::CompilerMessage(it) if is_ours(&it.target) => {
                    build.diagnostics.extend(Diagnostic::read(&it.message, &self.directory));
                }
                Message::CompilerArtifact(it) if is_ours(&it.target) => {
                    if it.profile.test {
                        build.tests.push(it.target);
                    } else if !it.target.is_bin() {
                        build.library = Some(it.target);
                    }
                }
                _ => {}
            }
        }
        // The library is compiled twice, and in no fixed order with the tests.
        build.diagnostics.sort_by(|a, b| a.key.cmp(&b.key));
        build.tests.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(build)
    }
}
