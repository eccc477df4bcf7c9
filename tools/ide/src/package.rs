//! The package that the editor opens.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Writes a library that depends on the working tree's deepmatch, and returns its folder.
pub fn create(source: &str) -> PathBuf {
    // Tests and examples both run from `<target>/<profile>/<kind>/`.
    let root = env::current_exe().unwrap().ancestors().nth(3).unwrap().join("tmp/ide");
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let manifest = format!(
        "package = {{ name = 'fixture', edition = '2024' }}\n\
         dependencies.deepmatch.path = '{}/runtime'\n\
         [workspace]",
        repository.display(),
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    fs::write(root.join("src/lib.rs"), source).unwrap();
    root
}
