//! Matches that can be written at any size, to see how check time grows.
//!
//! Only the first three shapes grow their enum, so that each of the others shows its own cost.

use anyhow::Result;
use clap::ValueEnum;

use super::{matcher, random_rules, types};
use crate::variation::{Mode, Peer};

#[derive(Clone, Copy, ValueEnum)]
pub enum Shape {
    /// `Kind7(Some(x)) => …` for each variant, then `_`.
    Variants,
    /// `Kind7(Some(x)) => …` and `Kind7(None) => …` for each variant.
    Exhaustive,
    /// `Kind0(Some(x)) | Kind1(Some(x)) | … => …`
    Alternatives,
    /// `Tagged(7, Some(x)) if let Some(found) = look_up(x.len()) => …`
    Guards,
    /// `… else if let Tagged(7, Some(x)) = value { … } else …`
    Chains,
    /// `#[cfg(not(feature = "7"))] Tagged(7, Some(x)) => …`, with every fourth arm turned off.
    Cfg,
    /// Random rules over the types of the peephole table.
    Rules,
}

impl Shape {
    pub fn sizes(self) -> [usize; 2] {
        if matches!(self, Self::Rules) { [100, 1000] } else { [20, 200] }
    }

    pub fn source(self, size: usize, mode: Mode, peer: Peer) -> Result<String> {
        let each = |part: fn(usize) -> String| (0..size).map(part).collect::<String>();
        let or_else = |arms: String| format!("match value {{ {arms} _ => 0 }}");
        let kinds = || {
            let variants = each(|n| format!("Kind{n}(Box<Option<String>>),"));
            format!("pub enum Subject {{ {variants} }} use Subject::*;")
        };
        let tagged = || {
            "pub enum Subject { Tagged(u32, Box<Option<String>>), Untagged } use Subject::*;
            fn look_up(key: usize) -> Option<usize> { key.checked_sub(1) }"
                .to_owned()
        };
        let (types, body) = match self {
            Self::Variants => {
                (kinds(), or_else(each(|n| format!("Kind{n}(Some(x)) => observe(x),"))))
            }
            Self::Exhaustive => {
                let arms =
                    each(|n| format!("Kind{n}(Some(x)) => observe(x), Kind{n}(None) => {n},"));
                (kinds(), format!("match value {{ {arms} }}"))
            }
            Self::Alternatives => {
                (kinds(), or_else(each(|n| format!("| Kind{n}(Some(x))")) + "=> observe(x),"))
            }
            Self::Guards => (tagged(), or_else(each(guarded_arm))),
            Self::Chains => {
                let branches =
                    each(|n| format!("if let Tagged({n}, Some(x)) = value {{ observe(x) }} else "));
                (tagged(), branches + "{ 0 }")
            }
            Self::Cfg => (tagged(), or_else(each(conditional_arm))),
            Self::Rules => {
                let table = random_rules::table(size)?;
                (types::declarations(&table, mode).to_string(), matcher::table_match(&table))
            }
        };
        Ok(types + &matcher::observer(mode) + &matcher::function("apply", mode, peer, &body))
    }
}

fn guarded_arm(n: usize) -> String {
    format!("Tagged({n}, Some(x)) if let Some(found) = look_up(x.len()) => found ^ observe(x),")
}

fn conditional_arm(n: usize) -> String {
    let operator = if n % 4 == 3 { "all" } else { "not" };
    format!("#[cfg({operator}(feature = \"{n}\"))] Tagged({n}, Some(x)) => observe(x),")
}
