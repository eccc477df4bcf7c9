//! Finds the name under which the user's crate depends on `deepmatch`. An attribute has no
//! `$crate`.

use std::path::PathBuf;
use std::{env, fs};

const PACKAGE: &str = "deepmatch";

pub fn dependency_name() -> String {
    let directory = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut manifests =
        directory.ancestors().filter_map(|it| fs::read_to_string(it.join("Cargo.toml")).ok());
    let own = manifests.next().unwrap_or_default();
    let mut names = renames(&own);
    if names.is_empty() && own.contains("workspace") {
        let workspace = manifests.find(|manifest| manifest.contains("[workspace"));
        names = renames(&workspace.unwrap_or_default());
    }
    // A workspace may offer a name that this crate does not take.
    let is_taken = |name: &String| entries(&own).any(|(key, _)| dependency(&key) == Some(name));
    names
        .into_iter()
        .find(is_taken)
        .map_or_else(|| PACKAGE.to_owned(), |name| name.replace('-', "_"))
}

/// The dependencies whose `package` is ours.
fn renames(manifest: &str) -> Vec<String> {
    // Every invocation comes here, and few manifests have the name in quotes.
    if !manifest.contains("\"deepmatch\"") && !manifest.contains("'deepmatch'") {
        return Vec::new();
    }
    let is_ours = |key: &str, value: &str| {
        let mut pairs = value.split(['{', ',', '}']);
        (key.ends_with(".package") && value == PACKAGE)
            || pairs.any(|pair| pair.strip_prefix("package=") == Some(PACKAGE))
    };
    let renamed = entries(manifest).filter(|(key, value)| is_ours(key, value));
    renamed.filter_map(|(key, _)| dependency(&key).map(str::to_owned)).collect()
}

/// The name in a key such as `dev-dependencies.name.version`.
fn dependency(key: &str) -> Option<&str> {
    key.split_once("dependencies.")?.1.split('.').next()
}

/// Each `key = value` with its whole dotted key, and without spaces or quotes. An inline table may
/// run over several lines.
fn entries(manifest: &str) -> impl Iterator<Item = (String, String)> + '_ {
    let (mut table, mut line) = (String::new(), String::new());
    manifest.lines().filter_map(move |text| {
        let code = text.split('#').next().unwrap_or_default();
        line.extend(code.chars().filter(|&it| !it.is_whitespace() && it != '"' && it != '\''));
        if line.matches('{').count() > line.matches('}').count() {
            return None;
        }
        let line = std::mem::take(&mut line);
        if line.starts_with('[') {
            table = line.trim_matches(['[', ']']).to_owned();
            return None;
        }
        line.split_once('=').map(|(key, value)| (format!("{table}.{key}"), value.to_owned()))
    })
}

#[cfg(test)]
mod tests {
    use super::renames;

    #[test]
    fn every_way_to_write_a_rename_is_found() {
        for manifest in [
            "[dependencies]\ndm = { package = \"deepmatch\", version = \"0.1\" }",
            "[dependencies]\ndm = {\n  version = '0.1',\n  package = 'deepmatch', # ours\n}",
            "[dependencies.dm]\npackage = \"deepmatch\"",
            "[dev-dependencies]\ndm.package = \"deepmatch\"",
            "[target.'cfg(unix)'.dependencies]\n\"dm\" = { package = \"deepmatch\" }",
            "[workspace.dependencies]\ndm = { package = \"deepmatch\" }",
        ] {
            assert_eq!(renames(manifest), ["dm"], "{manifest}");
        }
    }

    #[test]
    fn other_packages_and_comments_are_no_renames() {
        let manifest =
            "[dependencies]\na = { package = \"deepmatch-macro\" }\n# b.package = \"deepmatch\"";
        assert!(renames(manifest).is_empty());
    }
}
