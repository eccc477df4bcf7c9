//! The two ways in which one match is varied: who compiles it, and how it holds its value.

use clap::ValueEnum;

/// Who compiles a match.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Peer {
    /// rustc's unstable feature: the baseline, which is always measured
    DerefPatterns,
    /// deepmatch with no option
    Deepmatch,
    /// deepmatch with `tree`
    Tree,
    /// deepmatch with `backtrack`
    Backtrack,
}

impl Peer {
    /// What starts a crate. `if let` guards are unstable on older compilers.
    pub fn crate_attributes(self) -> &'static str {
        match self {
            Self::DerefPatterns => {
                "#![feature(deref_patterns, if_let_guard)]\n\
                 #![allow(dead_code, incomplete_features, stable_features)]\n"
            }
            _ => "#![allow(dead_code)]\n",
        }
    }

    /// What stands before a function that matches.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::DerefPatterns => "",
            Self::Deepmatch => "#[deepmatch::deepmatch]",
            Self::Tree => "#[deepmatch::deepmatch(tree)]",
            Self::Backtrack => "#[deepmatch::deepmatch(backtrack)]",
        }
    }
}

/// How a match holds its value.
#[derive(Clone, Copy, PartialEq, Eq, Debug, ValueEnum)]
pub enum Mode {
    Ref,
    Mut,
    Value,
}

impl Mode {
    /// What stands before the matched type.
    pub fn reference(self) -> &'static str {
        match self {
            Self::Ref => "&",
            Self::Mut => "&mut ",
            Self::Value => "",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Ref => "by `&`",
            Self::Mut => "by `&mut`",
            Self::Value => "by value",
        }
    }
}

/// How a value is spelt on the command line and in file names.
pub fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
}
