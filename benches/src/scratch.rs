//! A generated cargo workspace under `target/benches`.
//!
//! The measured code lives there because one peer needs an unstable feature, which the project's
//! own workspace must never see. Files are rewritten only when they change, so cargo rebuilds
//! little.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context as _, Result, ensure};
use proc_macro2::TokenStream;

use crate::cases::Peer;
use crate::generate::types;
use crate::table::Table;

pub struct Scratch {
    pub root: PathBuf,
    members: Vec<String>,
    unstable: String,
}

/// A manifest line for a package of the project, found at `folder`.
pub fn project_dependency(package: &str, folder: &str) -> String {
    format!("{package} = {{ path = {:?} }}\n", project().join(folder))
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("benches/ is inside the project")
}

impl Scratch {
    /// Only the crates named in `unstable` may use unstable features. Keep that list the same
    /// whatever is selected: proc-macro2 is rebuilt when it changes.
    pub fn new(name: &str, unstable: &[String]) -> Self {
        let root = project().join("target/benches").join(name);
        Self { root, members: Vec::new(), unstable: unstable.join(",") }
    }

    /// Adds a crate whose only source file is `src/{file}`.
    pub fn add(
        &mut self,
        name: &str,
        dependencies: &str,
        file: &str,
        code: TokenStream,
    ) -> Result<()> {
        let package = format!("[package]\nname = {name:?}\nedition = \"2024\"\n");
        self.write(
            &format!("{name}/Cargo.toml"),
            &format!("{package}[dependencies]\n{dependencies}"),
        )?;
        let syntax = syn::parse2(code).with_context(|| format!("generated bad code for {name}"))?;
        self.members.push(name.to_owned());
        self.write(&format!("{name}/src/{file}"), &prettyplease::unparse(&syntax))
    }

    pub fn add_types(&mut self, name: &str, table: &Table) -> Result<()> {
        let support = project_dependency("deepmatch-bench-support", "benches/support");
        self.add(name, &support, "lib.rs", types::source(table))
    }

    pub fn add_matcher(
        &mut self,
        name: &str,
        types: &str,
        peer: Peer,
        code: TokenStream,
    ) -> Result<()> {
        let mut dependencies =
            format!("types = {{ package = {types:?}, path = \"../{types}\" }}\n");
        match peer {
            Peer::DerefPatterns | Peer::Native | Peer::Chain => {}
            Peer::MatchDeref => dependencies += "match_deref = \"0.1.2\"\n",
            Peer::Deepmatch | Peer::Tree | Peer::Backtrack => {
                dependencies += &project_dependency("deepmatch", "runtime");
            }
        }
        self.add(name, &dependencies, "lib.rs", code)
    }

    /// Writes the workspace's manifest, and starts it from the project's locked versions.
    pub fn finish(&mut self, profiles: &str) -> Result<()> {
        self.members.sort();
        self.members.dedup();
        let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {:?}\n", self.members);
        self.write("Cargo.toml", &(manifest + profiles))?;
        self.write("Cargo.lock", &fs::read_to_string(project().join("Cargo.lock"))?)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(&self.root).args(arguments).arg("--quiet");
        command.env("CARGO_TARGET_DIR", self.target()).env("CARGO_INCREMENTAL", "0");
        command.env("RUSTC_WRAPPER", "").env("RUSTC_BOOTSTRAP", &self.unstable);
        command
    }

    pub fn target(&self) -> PathBuf {
        self.root.join("target")
    }

    fn write(&self, file: &str, text: &str) -> Result<()> {
        let path = self.root.join(file);
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            return Ok(());
        }
        fs::create_dir_all(path.parent().unwrap_or(&self.root))?;
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Makes `folder` an empty folder.
pub fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Runs the command and returns its standard output. Its error output shows only if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot start {program}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program} failed ({}):\n{errors}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}
