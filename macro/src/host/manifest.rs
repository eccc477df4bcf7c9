//! Finds the name under which the user's crate depends on `deepmatch`. An attribute has no
//! `$crate`.

#[path = "toml.rs"]
mod toml;

use std::path::Path;
use std::{env, fs};

use toml::Entry;

const PACKAGE: &str = "deepmatch";

/// Always an identifier, and `deepmatch` where no manifest says otherwise.
pub fn dependency_name() -> String {
    let is_build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    env::var_os("CARGO_MANIFEST_DIR")
        .and_then(|directory| rename(Path::new(&directory), is_build_script))
        .unwrap_or_else(|| PACKAGE.to_owned())
}

/// The other name that the package in `directory` gives to `deepmatch`, if it gives one.
pub fn rename(directory: &Path, is_build_script: bool) -> Option<String> {
    let text = read(directory).filter(|text| may_rename(text) || text.contains("workspace"))?;
    let own = naming_entries(&text);
    let root = directory.join(value(&own, &["package", "workspace"]).unwrap_or_default());
    let roots: Vec<String> =
        root.ancestors().filter_map(read).filter(|it| may_rename(it)).collect();
    if roots.is_empty() && !may_rename(&text) {
        return None;
    }
    let offered: Vec<Entry<'_>> = roots.iter().flat_map(|text| naming_entries(text)).collect();

    let ours = own.iter().filter_map(|(key, _)| {
        let (dependency, table, name) = match key[..] {
            ["target", _, table, name, ..] => (&key[..4], table, name),
            [table, name, ..] => (&key[..2], table, name),
            _ => return None,
        };
        let rank = match (table, is_build_script) {
            ("dependencies", false) | ("build-dependencies" | "build_dependencies", true) => 0,
            ("dev-dependencies" | "dev_dependencies", false) => 1,
            _ => return None,
        };
        let field = |field| value(&own, &[dependency, &[field]].concat());
        let package = match field("workspace") {
            Some(_) => value(&offered, &["workspace", "dependencies", name, "package"]),
            None => field("package"),
        };
        (package.unwrap_or(name) == PACKAGE).then_some((rank, name != PACKAGE, name))
    });
    // Of several versions, take one that every target can see, and then the one with its own name.
    let (_, is_renamed, name) = ours.min()?;
    let name = name.replace('-', "_");
    // An editor also expands macros while the manifest is half typed.
    let is_identifier = name.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    (is_renamed && is_identifier).then_some(name)
}

fn read(directory: &Path) -> Option<String> {
    fs::read_to_string(directory.join("Cargo.toml")).ok()
}

/// This spares most manifests the scan.
fn may_rename(manifest: &str) -> bool {
    manifest.contains("deepmatch\"") || manifest.contains("deepmatch'")
}

/// The few entries that bear on the name, so that a long manifest is not searched again and again.
fn naming_entries(manifest: &str) -> Vec<Entry<'_>> {
    let mut entries = toml::entries(manifest);
    entries.retain(|(key, _)| {
        matches!(key[..], [.., "package" | "workspace"]) || key.contains(&PACKAGE)
    });
    entries
}

fn value<'a>(entries: &[Entry<'a>], key: &[&str]) -> Option<&'a str> {
    entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
}
