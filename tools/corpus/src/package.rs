//! Fetches a published crate through cargo, and lays out copies of it under `target/corpus`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use cargo_metadata::MetadataCommand;
use toml::{Table, toml};
use walkdir::WalkDir;

use crate::cargo::Cargo;
use crate::list::Entry;
use crate::manifest::{self, depend_on};

/// A copy is a project of its own, tested with the toolchain and the lock file of the workspace.
const NOT_COPIED: [&str; 4] = ["Cargo.toml", "Cargo.lock", "rust-toolchain", "rust-toolchain.toml"];

/// The contents of files, by their paths within the crate.
pub type Files = BTreeMap<PathBuf, Vec<u8>>;

pub struct Package {
    entry: Entry,
    manifest: Table,
    files: Files,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Plain,
    Probed,
    Annotated,
}

impl Package {
    pub fn fetch(entry: &Entry) -> Result<Self> {
        let directory = download(entry)?;
        let mut files = Files::new();
        for file in WalkDir::new(&directory) {
            let file = file?;
            let path = file.path().strip_prefix(&directory)?;
            if file.file_type().is_file() && !NOT_COPIED.iter().any(|it| path == Path::new(it)) {
                files.insert(path.to_owned(), fs::read(file.path())?);
            }
        }
        let mut manifest: Table = fs::read_to_string(directory.join("Cargo.toml"))?.parse()?;
        manifest.insert("workspace".to_owned(), Table::new().into());
        manifest::drop_benchmarks(&mut manifest, &files);
        if let Some(excerpt) = &entry.excerpt {
            manifest::set_dev_dependencies(&mut manifest, &entry.name, &excerpt.dev_dependencies);
        }
        Ok(Self { entry: entry.clone(), manifest, files })
    }

    pub fn rust_files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        let files = self.files.iter().map(|(path, bytes)| (path.as_path(), bytes.as_slice()));
        files.filter(|(path, _)| path.extension().is_some_and(|it| it == "rs"))
    }

    /// Writes a copy in which `replacements` stand for the files of the same paths.
    pub fn copy(&self, variant: Variant, replacements: &Files) -> Result<Cargo> {
        let folder = match variant {
            Variant::Plain => "plain",
            Variant::Probed => "probed",
            Variant::Annotated => "annotated",
        };
        let folder = scratch().join(folder);
        let directory = folder.join(self.entry.to_string());
        for (path, bytes) in &self.files {
            write(&directory.join(path), replacements.get(path).unwrap_or(bytes))?;
        }
        let mut manifest = self.manifest.clone();
        depend_on(&mut manifest, "same-syn", &write_same_syn(&folder)?)?;
        if variant == Variant::Annotated {
            depend_on(&mut manifest, "deepmatch", &workspace().join("runtime"))?;
        }
        write(&directory.join("Cargo.toml"), manifest.to_string().as_bytes())?;
        if !directory.join("Cargo.lock").exists() {
            fs::copy(workspace().join("Cargo.lock"), directory.join("Cargo.lock"))?;
        }
        Ok(Cargo::new(directory, scratch().join("build"), self.entry.features.join(",")))
    }
}

/// Writes an empty macro crate that asks for all of syn. Then no crate's own choice of features
/// makes cargo build syn and deepmatch again.
///
/// Each variant has its own. It is all that tells the copies apart in cargo's cache, which knows a
/// package by its path within its workspace and by its dependencies.
fn write_same_syn(folder: &Path) -> Result<PathBuf> {
    let manifest = toml! {
        package = { name = "same-syn", edition = "2024" }
        lib = { path = "lib.rs", proc-macro = true }
        [dependencies]
        proc-macro2 = "1"
        quote = "1"
        syn = { version = "3", features = ["extra-traits", "fold", "full", "visit", "visit-mut"] }
    };
    let directory = folder.join("same-syn");
    write(&directory.join("Cargo.toml"), manifest.to_string().as_bytes())?;
    write(&directory.join("lib.rs"), b"")?;
    Ok(directory)
}

fn workspace() -> &'static Path {
    let tool = Path::new(env!("CARGO_MANIFEST_DIR"));
    tool.ancestors().nth(2).unwrap_or(tool)
}

fn scratch() -> PathBuf {
    workspace().join("target/corpus")
}

/// Has cargo download the crate, as the dependency of an empty package. Gives its directory.
fn download(entry: &Entry) -> Result<PathBuf> {
    let (name, requirement) = (entry.name.as_str(), format!("={}", entry.version));
    let manifest = toml! {
        package = { name = "corpus-download", edition = "2024" }
        lib = { path = "lib.rs" }
        dependencies.wanted = { package = name, version = requirement, default-features = false }
        [workspace]
    };
    let path = scratch().join("download").join(entry.to_string()).join("Cargo.toml");
    write(&path, manifest.to_string().as_bytes())?;
    let packages = MetadataCommand::new().manifest_path(path).exec()?.packages;
    let wanted = packages.iter().find(|it| it.name == name && it.version == entry.version);
    let directory = wanted.and_then(|package| package.manifest_path.parent());
    Ok(directory.context("it has no library")?.into())
}

/// Leaves a file alone if it has these contents, so that cargo need not build it again.
fn write(path: &Path, contents: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and(fs::write(path, contents));
    written.with_context(|| format!("cannot write {}", path.display()))
}
