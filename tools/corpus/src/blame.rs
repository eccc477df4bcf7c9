//! Decides what to skip. Each error has suspects, from the site that it points at outwards, and
//! they are skipped one at a time until the error is gone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Key};
use crate::source::Regions;

#[derive(Clone, PartialEq)]
pub struct Suspect {
    pub file: PathBuf,
    pub region: usize,
}

#[derive(Default)]
pub struct Blame {
    cases: BTreeMap<Key, Case>,
}

pub struct Case {
    pub error: Diagnostic,
    pub skipped: Suspect,
    untried: std::vec::IntoIter<Suspect>,
}

impl Blame {
    /// Skips the first suspect of a new error, or the next of a known one. False if none is left.
    pub fn pursue(&mut self, error: &Diagnostic, suspects: Vec<Suspect>) -> bool {
        let (error, mut untried) = match self.cases.remove(&error.key) {
            Some(known) => (known.error, known.untried),
            None => (error.clone(), suspects.into_iter()),
        };
        let Some(skipped) = untried.next() else { return false };
        self.cases.insert(error.key.clone(), Case { error, skipped, untried });
        true
    }

    pub fn skips_in(&self, file: &Path) -> Regions {
        let skipped = self.cases().map(|case| &case.skipped);
        skipped.filter(|it| it.file == file).map(|it| it.region).collect()
    }

    pub fn cases(&self) -> impl Iterator<Item = &Case> {
        self.cases.values()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_that_stays_moves_the_skip_outwards_until_no_suspect_is_left() {
        let file = Path::new("lib.rs");
        let key = Key { file: file.into(), line: 1, message: "moved".to_owned() };
        let error = Diagnostic { key, is_error: true, places: Vec::new(), rendered: String::new() };
        let suspects = || [5, 2].map(|region| Suspect { file: file.into(), region }).to_vec();
        let mut blame = Blame::default();
        for region in [5, 2] {
            assert!(blame.pursue(&error, suspects()));
            assert_eq!(blame.skips_in(file), [region].into());
        }
        assert!(blame.skips_in(Path::new("other.rs")).is_empty());
        assert!(!blame.pursue(&error, suspects()));
    }
}
