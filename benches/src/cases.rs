//! What is measured: which tables, in which ownership modes, by which peers, against what targets.

use anyhow::Result;
use clap::ValueEnum;
use quote::format_ident;

use crate::table::Table;

/// A way to write a table as code.
#[derive(Clone, Copy, PartialEq, Eq, Debug, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Peer {
    /// rustc's unstable feature
    DerefPatterns,
    /// A plain `match`, for a table with no pointer
    Native,
    /// One `if let` chain a rule, as one would write by hand
    Chain,
    /// The match_deref crate
    MatchDeref,
    /// deepmatch with no option
    Deepmatch,
    /// deepmatch with `tree`
    Tree,
    /// deepmatch with `backtrack`
    Backtrack,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, ValueEnum)]
pub enum Mode {
    Ref,
    Mut,
    Value,
}

/// The cases of one table in the report.
#[derive(Clone, Copy, PartialEq, Eq, Debug, ValueEnum)]
pub enum Suite {
    /// The four main tables by `&`
    Ref,
    /// The same by `&mut`, with `Box` for `Rc`
    Mut,
    /// The same by value, with `Box` for `Rc`
    Value,
    /// A table with no pointer
    Flat,
    /// A table with no catch-all, in all three modes
    Exhaustive,
    /// A user's own slow `Deref`, which `deref_patterns` refuses
    Costly,
    /// 100 string literals against a `String`
    Strings,
    /// The four main tables by `&` at opt-level 0
    Unoptimised,
}

/// The highest ratios of deepmatch to the baseline that a suite allows.
#[derive(Default)]
pub struct Limits {
    pub mean: Option<f64>,
    pub worst: Option<f64>,
}

const MAIN_TABLES: [&str; 4] = ["arith", "balance", "machine", "peephole"];

impl Suite {
    pub fn cases(self) -> Vec<Case> {
        let case = |table, pointer, mode| Case { suite: self, table, pointer, mode };
        let main = |pointer, mode| MAIN_TABLES.map(|table| case(table, pointer, mode)).to_vec();
        let modes = |table| [Mode::Ref, Mode::Mut, Mode::Value].map(|it| case(table, None, it));
        match self {
            Self::Ref | Self::Unoptimised => main(None, Mode::Ref),
            Self::Mut => main(Some("Box"), Mode::Mut),
            Self::Value => main(Some("Box"), Mode::Value),
            Self::Flat => modes("flat").to_vec(),
            Self::Exhaustive => modes("exhaustive").to_vec(),
            Self::Costly => main(Some("Costly"), Mode::Ref),
            Self::Strings => vec![case("keywords", None, Mode::Ref)],
        }
    }

    /// The peer that the others are divided by.
    pub fn baseline(self) -> Peer {
        match self {
            Self::Flat => Peer::Native,
            Self::Costly => Peer::Chain,
            _ => Peer::DerefPatterns,
        }
    }

    pub fn time_limits(self) -> Limits {
        match self {
            Self::Ref => Limits { mean: Some(1.0), worst: Some(1.15) },
            Self::Mut | Self::Value => Limits { mean: None, worst: Some(1.15) },
            // The same cost, within what two runs of one function differ by.
            Self::Flat => Limits { mean: Some(1.05), worst: None },
            _ => Limits::default(),
        }
    }

    pub fn instruction_limits(self) -> Limits {
        match self {
            Self::Ref => Limits { mean: Some(0.9), worst: None },
            Self::Mut | Self::Value => Limits { mean: None, worst: Some(1.15) },
            Self::Flat => Limits { mean: None, worst: Some(1.0) },
            _ => Limits::default(),
        }
    }

    /// Whether deepmatch's code for the suite has to be free of panic paths.
    pub fn forbids_panics(self) -> bool {
        !matches!(self, Self::Costly | Self::Unoptimised)
    }
}

/// One table in one mode.
#[derive(Clone, Copy, PartialEq)]
pub struct Case {
    pub suite: Suite,
    pub table: &'static str,
    /// Replaces the table's own pointer type.
    pointer: Option<&'static str>,
    pub mode: Mode,
}

impl Case {
    pub fn load(self) -> Result<Table> {
        let mut table = Table::load(self.table)?;
        if let Some(pointer) = self.pointer {
            table.set_pointer(&format_ident!("{pointer}"));
        }
        Ok(table)
    }

    /// The peers that can express the case, the baseline first.
    pub fn peers(self) -> Vec<Peer> {
        let mut peers = vec![self.suite.baseline()];
        if self.suite.baseline() == Peer::DerefPatterns {
            peers.push(Peer::Chain);
        }
        if self.mode == Mode::Ref && self.suite != Suite::Flat {
            peers.push(Peer::MatchDeref);
        }
        peers.extend([Peer::Deepmatch, Peer::Tree, Peer::Backtrack]);
        peers
    }

    pub fn label(self) -> String {
        let mode = match self.mode {
            Mode::Ref => "`&`",
            Mode::Mut => "`&mut`",
            Mode::Value => "value",
        };
        format!("{} by {mode}", self.table)
    }

    /// The generated crate that holds the enums and makes the inputs.
    pub fn types_crate(self) -> String {
        format!("types_{}_{}", self.table, self.pointer.unwrap_or("own").to_lowercase())
    }

    /// The generated crate that holds one peer's matcher.
    pub fn matcher_crate(self, peer: Peer) -> String {
        let suffix = match self.suite {
            Suite::Costly | Suite::Unoptimised => format!("_{}", name(&self.suite)),
            _ => String::new(),
        };
        format!("{}_{}_{}{suffix}", self.table, name(&self.mode), name(&peer))
    }
}

/// How a value is spelt on the command line.
pub fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
}
