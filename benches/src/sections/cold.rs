//! A first build of an empty crate that depends on deepmatch, downloads left out.

use anyhow::{Result, ensure};

use crate::process::{self, Cost};
use crate::report::{self, Targets};
use crate::scratch::{self, Scratch};

/// The crates that a user may have to build. proc-macro2 brings unicode-ident.
const EXPECTED_CRATES: [&str; 6] =
    ["deepmatch", "deepmatch-macro", "proc-macro2", "quote", "syn", "unicode-ident"];

pub fn run(targets: &mut Targets) -> Result<()> {
    let scratch = Scratch::user_of_deepmatch("cold")?;
    let mut tree = scratch.cargo(&["tree", "--edges=normal,build", "--prefix=none", "--no-dedupe"]);
    let tree = process::output(tree.arg("--format={p}|{f}"))?;
    let mut crates: Vec<_> = tree.lines().skip(1).filter_map(crate_line).collect();
    crates.sort();
    crates.dedup();
    report::table("Crates that the dependency brings", &["crate", "version", "features"], &crates);
    let others = crates.iter().filter(|line| !EXPECTED_CRATES.contains(&&*line[0])).count();
    targets.at_most("dependencies beyond syn, quote and proc-macro2", Some(others as f64), 0.0);

    scratch::empty(&scratch.target())?;
    let build = process::measure(&mut scratch.cargo(&["build"]))?;
    ensure!(build.status.success(), "cargo failed ({}):\n{}", build.status, build.errors);
    let Cost { seconds, megabytes } = build.cost;
    let line = vec![format!("{seconds:.2}"), format!("{megabytes:.0}")];
    report::table("Cold `cargo build`", &["CPU s", "peak MB"], &[line]);
    Ok(())
}

/// Splits `name version (path)|features`.
fn crate_line(line: &str) -> Option<Vec<String>> {
    let (package, features) = line.split_once('|')?;
    let mut words = package.split(' ');
    Some(vec![words.next()?.into(), words.next()?.into(), features.replace(',', ", ")])
}
