//! The crates to try: those in `crates.toml`, or any that the command line names.

use anyhow::{Context as _, Result};
use cargo_metadata::semver::Version;
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub name: String,
    pub version: Version,
    /// Turned on beside the default ones.
    #[serde(default)]
    pub features: Vec<String>,
    /// Whether `--quick` tries it.
    #[serde(default)]
    pub quick: bool,
    /// How many of its sites may need `skip`.
    #[serde(default)]
    pub skips: usize,
    /// Stands for all of its tests, where those are too many or would leave the machine.
    pub excerpt: Option<Excerpt>,
}

/// Some of a crate's integration tests. Its unit tests and doctests are left out.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Excerpt {
    /// Files of `tests/`, without the extension.
    pub tests: Vec<String>,
    /// What those need, in place of the published dev-dependencies.
    pub dev_dependencies: toml::Table,
}

#[derive(Deserialize)]
pub struct List {
    pub crates: Vec<Entry>,
}

impl List {
    pub fn read() -> Result<Self> {
        toml::from_str(include_str!("../crates.toml")).context("cannot read crates.toml")
    }

    /// The entry for `name@version`, or for the name of a listed crate.
    pub fn find(&self, request: &str) -> Result<Entry> {
        let Some((name, version)) = request.split_once('@') else {
            let listed = self.crates.iter().find(|entry| entry.name == request).cloned();
            return listed.with_context(|| {
                format!("`{request}` is not in crates.toml; write `{request}@VERSION`")
            });
        };
        let version = Version::parse(version)
            .with_context(|| format!("`{request}` needs a whole version, such as 1.2.3"))?;
        let is_name = |it: char| it.is_ascii_alphanumeric() || it == '-' || it == '_';
        anyhow::ensure!(!name.is_empty() && name.chars().all(is_name), "`{name}` is no crate name");
        let listed = self.crates.iter().find(|it| it.name == name && it.version == version);
        let name = name.to_owned();
        let features = Vec::new();
        let unlisted = Entry { name, version, features, quick: false, skips: 0, excerpt: None };
        Ok(listed.cloned().unwrap_or(unlisted))
    }
}

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}@{}", self.name, self.version)
    }
}

#[cfg(test)]
mod tests {
    use super::List;

    #[test]
    fn a_request_is_a_listed_name_or_a_name_with_a_whole_version() {
        let list = List::read().unwrap();
        assert!(list.find("semver").unwrap().quick);
        assert_eq!(list.find("semver@0.9.0").unwrap().to_string(), "semver@0.9.0");
        for (request, complaint) in [
            ("unlisted", "write `unlisted@VERSION`"),
            ("semver@1", "needs a whole version"),
            ("../up@1.0.0", "is no crate name"),
        ] {
            assert!(list.find(request).unwrap_err().to_string().contains(complaint), "{request}");
        }
    }
}
