//! Scratch crates. They share one target directory, so syn and the macro are built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch {
    pub directory: PathBuf,
    name: String,
}

impl Scratch {
    /// An empty directory.
    pub fn new(name: &str) -> Self {
        let directory = home().join(name);
        if directory.exists() {
            fs::remove_dir_all(&directory).unwrap();
        }
        fs::create_dir_all(&directory).unwrap();
        Self { directory, name: name.to_owned() }
    }

    pub fn file(self, path: &str, text: &str) -> Self {
        let path = self.directory.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    /// Writes the root manifest, and locks the versions that the repository uses.
    pub fn workspace(self, manifest: &str) -> Self {
        let lock = fs::read_to_string(Path::new(REPOSITORY).join("Cargo.lock")).unwrap();
        self.file("Cargo.toml", manifest).file("Cargo.lock", &lock)
    }

    /// Makes this a workspace of one package, with `tables` in its manifest.
    pub fn package(self, edition: &str, tables: &str) -> Self {
        let package = format!("[package]\nname = '{}'\nedition = '{edition}'", self.name);
        self.workspace(&format!("[workspace]\n{package}\n{tables}"))
    }

    #[track_caller]
    pub fn cargo(&self, arguments: &[&str]) -> String {
        output_of(self.command(env!("CARGO")).args(arguments))
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.directory).env("CARGO_TARGET_DIR", target_directory());
        command
    }
}

pub fn target_directory() -> PathBuf {
    home().join("target")
}

fn home() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("packaging")
}

/// The key that makes a dependency the working tree's `deepmatch`.
pub fn by_path() -> String {
    format!("path = '{REPOSITORY}/runtime'")
}

/// Runs a command that has to succeed.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{command:?} failed:\n{out}\n{errors}");
    out.into_owned()
}
