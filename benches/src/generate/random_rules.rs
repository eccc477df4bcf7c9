//! Seeded tables of any length over the peephole table's enums, to see how build time grows.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use anyhow::{Context as _, Result};
use fastrand::Rng;

use crate::table::Table;

const OPERATORS: [&str; 11] =
    ["Add", "Sub", "Mul", "Div", "And", "Or", "Xor", "Shl", "Shr", "Eq", "Lt"];

/// `count` rules, the last a catch-all. None is redundant: they are distinct, the more specific
/// come first, and no rule tests for `Var`, so several rules never cover what one does not.
pub fn table(count: usize) -> Result<Table> {
    let mut writer = Writer { rng: Rng::with_seed(1), tests: 0, bindings: 0 };
    let mut rules = BTreeSet::new();
    while rules.len() + 1 < count {
        (writer.tests, writer.bindings) = (0, 0);
        let rule = writer.binary(2);
        if writer.tests > 1 {
            rules.insert((Reverse(writer.tests), rule));
        }
    }
    let rules: Vec<_> = rules.into_iter().map(|(_, rule)| rule + ",").collect();
    let peephole = Table::text("peephole")?;
    let (enums, _) = peephole.split_once("\nmatch ").context("the peephole table has no match")?;
    Ok(syn::parse_str(&format!("{enums} match Expr {{ {} e, }}", rules.concat()))?)
}

struct Writer {
    rng: Rng,
    tests: usize,
    bindings: usize,
}

impl Writer {
    fn binary(&mut self, depth: u32) -> String {
        self.tests += 1;
        let operator = OPERATORS[self.rng.usize(..OPERATORS.len())];
        format!("Bin({}, {operator}, {})", self.operand(depth - 1), self.operand(depth - 1))
    }

    fn operand(&mut self, depth: u32) -> String {
        let shape = self.rng.u8(..if depth == 0 { 4 } else { 8 });
        self.tests += [0, 0, 1, 2, 1, 1, 0, 0][usize::from(shape)];
        match shape {
            0 | 1 => self.binding(),
            2 => format!("Lit({})", self.binding()),
            3 => format!("Lit({})", self.rng.i64(-1..=2)),
            4 => format!("Neg({})", self.operand(depth - 1)),
            5 => format!("Not({})", self.operand(depth - 1)),
            _ => self.binary(depth),
        }
    }

    fn binding(&mut self) -> String {
        self.bindings += 1;
        format!("x{}", self.bindings)
    }
}
