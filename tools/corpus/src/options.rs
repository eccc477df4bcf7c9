//! The command line.

use anyhow::Result;
use argh::FromArgs;

use crate::list::{Entry, List};

/// Puts `#[deepmatch]` on every fn, impl and trait of published crates, and runs their own tests.
#[derive(FromArgs)]
pub struct Options {
    /// try the few crates that crates.toml marks as quick
    #[argh(switch)]
    quick: bool,
    /// type-check only
    #[argh(switch)]
    check: bool,
    /// type-check only the library, which needs no dev-dependency
    #[argh(switch)]
    lib: bool,
    /// as --lib, and compare rustc's CPU time with what it takes on the plain crate
    #[argh(switch)]
    pub time: bool,
    /// each a name in crates.toml, or any name@version; by default all of crates.toml
    #[argh(positional)]
    crates: Vec<String>,
}

impl Options {
    pub fn runs_tests(&self) -> bool {
        !(self.check || self.lib || self.time)
    }

    /// What to compile, as cargo's flags.
    pub fn targets<'a>(&self, entry: &'a Entry) -> Vec<&'a str> {
        let mut flags = vec!["--lib"];
        match &entry.excerpt {
            _ if self.lib || self.time => {}
            Some(excerpt) => flags.extend(excerpt.tests.iter().flat_map(|test| ["--test", test])),
            None => flags.push("--tests"),
        }
        flags
    }

    pub fn entries(&self, list: &List) -> Result<Vec<Entry>> {
        let is_chosen = |it: &&Entry| if self.quick { it.quick } else { self.crates.is_empty() };
        let listed = list.crates.iter().filter(is_chosen).cloned().map(Ok);
        listed.chain(self.crates.iter().map(|request| list.find(request))).collect()
    }
}
