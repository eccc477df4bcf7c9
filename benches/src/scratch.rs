//! A generated cargo workspace under `target/benches`.
//!
//! The measured code lives there because the baseline needs an unstable feature, which the
//! project's own workspace must never see. Files are rewritten only when they change, so cargo
//! rebuilds little.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result};
use serde_json::Value;

use crate::process;

pub struct Scratch {
    pub root: PathBuf,
    members: BTreeSet<String>,
}

/// A manifest line for a package of the project, found at `folder`.
pub fn project_dependency(package: &str, folder: &str) -> String {
    format!("{package} = {{ path = {:?} }}\n", project().join(folder))
}

/// A folder for generated files.
pub fn folder(name: &str) -> PathBuf {
    project().join("target/benches").join(name)
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("benches/ is inside the project")
}

impl Scratch {
    pub fn new(name: &str) -> Self {
        Self { root: folder(name), members: BTreeSet::new() }
    }

    /// An empty crate that depends on deepmatch.
    pub fn user_of_deepmatch(name: &str) -> Result<Self> {
        let mut scratch = Self::new(name);
        scratch.add("user", &project_dependency("deepmatch", "runtime"), "lib.rs", "")?;
        scratch.finish("")?;
        Ok(scratch)
    }

    /// Adds a crate whose only source file is `src/{file}`.
    pub fn add(&mut self, name: &str, dependencies: &str, file: &str, code: &str) -> Result<()> {
        let package = format!("[package]\nname = {name:?}\nedition = \"2024\"\n");
        let folder = self.root.join(name);
        self.members.insert(name.to_owned());
        write(&folder.join("Cargo.toml"), &format!("{package}[dependencies]\n{dependencies}"))?;
        write_rust(&folder.join("src").join(file), code)
    }

    /// Writes the workspace's manifest, and starts it from the project's locked versions.
    pub fn finish(&self, profiles: &str) -> Result<()> {
        let members = Vec::from_iter(&self.members);
        let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n{profiles}");
        write(&self.root.join("Cargo.toml"), &manifest)?;
        write(&self.root.join("Cargo.lock"), &fs::read_to_string(project().join("Cargo.lock"))?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(&self.root).args(arguments).arg("--quiet");
        command.env("CARGO_TARGET_DIR", self.target()).env("CARGO_INCREMENTAL", "0");
        command.env("RUSTC_WRAPPER", "");
        command
    }

    pub fn target(&self) -> PathBuf {
        self.root.join("target")
    }
}

/// Runs a `cargo build`, and gives the executable or the library of each crate by its name.
pub fn build(cargo: &mut Command) -> Result<HashMap<String, PathBuf>> {
    let artifact = |line: &str| {
        let message: Value = serde_json::from_str(line).ok()?;
        Some((message["target"]["name"].as_str()?.into(), message["filenames"][0].as_str()?.into()))
    };
    let messages = process::output(cargo.arg("--message-format=json-render-diagnostics"))?;
    Ok(messages.lines().filter_map(artifact).collect())
}

/// Writes the code formatted, since people read and profile it.
pub fn write_rust(path: &Path, code: &str) -> Result<()> {
    let file = syn::parse_file(code).with_context(|| format!("bad code for {}", path.display()))?;
    write(path, &prettyplease::unparse(&file))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and(fs::write(path, text));
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Makes `folder` an empty folder.
pub fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}
