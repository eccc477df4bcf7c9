//! Edits the manifest of a published crate for its copies.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use toml::{Table, Value, toml};

pub fn depend_on(manifest: &mut Table, name: &str, directory: &Path) -> Result<()> {
    let path = directory.display().to_string();
    let dependencies = manifest.entry("dependencies").or_insert(Table::new().into());
    let dependencies = dependencies.as_table_mut().context("`dependencies` is no table")?;
    dependencies.insert(name.to_owned(), toml!(path = path).into());
    Ok(())
}

/// Replaces the dev-dependencies of every platform.
///
/// Those that depend on the crate itself are given the copy. Otherwise tokio-test, say, would bring
/// a second tokio, whose runtime the tested one cannot see.
pub fn set_dev_dependencies(manifest: &mut Table, own_name: &str, dependencies: &Table) {
    manifest.insert("dev-dependencies".to_owned(), dependencies.clone().into());
    for platform in platforms(manifest) {
        platform.remove("dev-dependencies");
    }
    let copy = Table::from_iter([(own_name.to_owned(), toml!(path = ".").into())]);
    let patch = Table::from_iter([("crates-io".to_owned(), copy.into())]);
    manifest.insert("patch".to_owned(), patch.into());
}

/// cargo builds every dev-dependency for a test, and a benchmark harness outweighs most crates.
pub fn drop_benchmarks(manifest: &mut Table, files: &BTreeMap<PathBuf, Vec<u8>>) {
    // A manifest may list benchmarks that were not published, which cargo refuses.
    manifest.remove("bench");
    let (mut benchmarks, mut rest) = (String::new(), String::new());
    rest.extend(manifest.get("features").map(Value::to_string));
    for (path, bytes) in files.iter().filter(|it| it.0.extension().is_some_and(|it| it == "rs")) {
        let text = if path.starts_with("benches") { &mut benchmarks } else { &mut rest };
        text.push_str(&String::from_utf8_lossy(bytes));
    }
    let prune = |table: Option<&mut Value>| {
        table.and_then(Value::as_table_mut).into_iter().for_each(|dependencies| {
            dependencies.retain(|name, _| {
                let in_code = name.replace('-', "_");
                !benchmarks.contains(&in_code) || rest.contains(&in_code) || rest.contains(name)
            });
        });
    };
    prune(manifest.get_mut("dev-dependencies"));
    for platform in platforms(manifest) {
        prune(platform.get_mut("dev-dependencies"));
    }
}

/// The `[target.…]` tables.
fn platforms(manifest: &mut Table) -> impl Iterator<Item = &mut Table> {
    let targets = manifest.get_mut("target").and_then(Value::as_table_mut);
    targets.into_iter().flatten().filter_map(|(_, platform)| platform.as_table_mut())
}
