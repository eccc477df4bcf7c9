//! The command line.

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum, value_parser};

use crate::table::Table;
use crate::variation::{Mode, Peer};

/// Run time in quick mode: one table of each main shape.
const QUICK_TABLES: [&str; 4] = ["dense", "peephole", "records", "unify"];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Section {
    /// Growth of check time from 20 to 200 variants, with a nested test in each
    Variants,
    /// The same with no catch-all arm
    Exhaustive,
    /// The same for alternatives that bind
    Alternatives,
    /// The same for arms with an `if let` guard
    Guards,
    /// The same for the branches of an `else if let` chain
    Chains,
    /// The same for arms under different `cfg` conditions
    Cfg,
    /// The same from 100 to 1,000 random rules
    Rules,
    /// Check time of ten copies of the peephole table
    Check,
    /// Depth of unoptimised recursion on a 2 MiB stack
    Stack,
    /// Size of futures that match across `.await`
    Futures,
    /// Run time
    Time,
    /// Instructions and branches, by valgrind's callgrind
    Instructions,
    /// Code size and panic paths
    Code,
    /// A cold build of the dependency, and the crates that it brings
    Cold,
}

/// Measures deepmatch beside rustc's `deref_patterns` and prints Markdown tables.
#[derive(Parser)]
pub struct Options {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// Fewer rounds, four tables at one size, growth by `&` only, and a shorter time limit
    #[arg(long)]
    quick: bool,
    /// Only these ways of holding the value
    #[arg(long, value_delimiter = ',')]
    mode: Vec<Mode>,
    /// Run only these files of benches/tables, named without the extension
    #[arg(long, value_delimiter = ',')]
    table: Vec<String>,
    /// The peers to compare with the baseline
    #[arg(long, value_delimiter = ',', default_value = "deepmatch")]
    peer: Vec<Peer>,
    /// How many values a timed pass matches [default: 4096,16384; quick: 4096]
    #[arg(long, value_delimiter = ',', value_parser = value_parser!(u32).range(1..))]
    size: Vec<u32>,
    /// How often whatever is timed is repeated [default: 7; quick: 3]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// The CPU seconds after which a measured rustc is stopped [default: 20; quick: 5]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    limit: Option<u32>,
}

impl Options {
    pub fn sections(&self) -> &[Section] {
        or(&self.sections, Section::value_variants())
    }

    pub fn modes(&self) -> &[Mode] {
        or(&self.mode, Mode::value_variants())
    }

    pub fn growth_modes(&self) -> &[Mode] {
        if self.quick { or(&self.mode, &[Mode::Ref]) } else { self.modes() }
    }

    /// The baseline comes first.
    pub fn peers(&self) -> Vec<Peer> {
        let is_chosen = |peer: &Peer| *peer == Peer::DerefPatterns || self.peer.contains(peer);
        Peer::value_variants().iter().copied().filter(is_chosen).collect()
    }

    pub fn tables(&self) -> Result<Vec<String>> {
        let mut names = Table::names()?;
        for name in &self.table {
            ensure!(names.contains(name), "no table `{name}`; there are {}", names.join(", "));
        }
        if !self.table.is_empty() {
            names.retain(|name| self.table.contains(name));
        } else if self.quick {
            names.retain(|name| QUICK_TABLES.contains(&name.as_str()));
        }
        Ok(names)
    }

    pub fn sizes(&self) -> &[u32] {
        or(&self.size, if self.quick { &[4096] } else { &[4096, 16384] })
    }

    pub fn rounds(&self) -> u32 {
        self.rounds.unwrap_or(if self.quick { 3 } else { 7 })
    }

    pub fn limit(&self) -> u32 {
        self.limit.unwrap_or(if self.quick { 5 } else { 20 })
    }
}

fn or<'a, T>(given: &'a [T], default: &'a [T]) -> &'a [T] {
    if given.is_empty() { default } else { given }
}
