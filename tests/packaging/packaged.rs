//! The crates as `cargo package` makes them, unpacked.

use std::path::PathBuf;
use std::sync::LazyLock;

use crate::scratch::{REPOSITORY, Scratch, output_of};

pub const CRATES: [&str; 2] = ["deepmatch", "deepmatch-macro"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

static REGISTRY: LazyLock<Scratch> = LazyLock::new(|| {
    let registry = Scratch::new("registry");
    let mut package = registry.command(env!("CARGO"));
    // Before 1.90, cargo could not lock one crate to another that is not published yet.
    package.args(["package", "--allow-dirty", "--no-verify", "--exclude-lockfile"]);
    package.args(["--target-dir", "."]).args(CRATES.map(|name| format!("--package={name}")));
    output_of(package.arg(format!("--manifest-path={REPOSITORY}/Cargo.toml")));
    for name in CRATES {
        // Archives hold a fixed date, by which cargo would take a new build for an old one.
        let archive = format!("package/{name}-{VERSION}.crate");
        output_of(registry.command("tar").args(["-xmf", &archive]));
    }
    registry
});

pub fn folder(name: &str) -> PathBuf {
    REGISTRY.directory.join(format!("{name}-{VERSION}"))
}

/// A package that depends on them as if they were published.
pub fn user(name: &str) -> Scratch {
    let patches = CRATES.map(|name| format!("{name}.path = '{}'\n", folder(name).display()));
    let tables = format!("[dependencies]\ndeepmatch = '{VERSION}'\n[patch.crates-io]\n");
    Scratch::new(name).package("2024", &(tables + &patches.concat()))
}
