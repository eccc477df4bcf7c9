//! Which positions have had their pointers followed, so that none is followed twice.

use std::collections::BTreeSet;

use crate::compile::and_or::PositionId;
use crate::compile::layout::Statement;

/// What is known at one place in the code.
#[derive(Clone, Default)]
pub struct Followed {
    /// Their `v` variables are in scope.
    in_scope: BTreeSet<PositionId>,
    /// Some way here has tested them, inside a block that has ended.
    out_of_scope: BTreeSet<PositionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    First,
    Again,
    /// Only an `Option` can tell at run time which of the two it is.
    Perhaps,
}

impl Followed {
    pub fn look(&mut self, position: PositionId) -> Look {
        if !self.in_scope.insert(position) {
            Look::Again
        } else if self.out_of_scope.contains(&position) {
            Look::Perhaps
        } else {
            Look::First
        }
    }

    /// Goes past a block. Nothing else is ever left other than for good.
    pub fn pass(&mut self, block: &[Statement]) {
        for statement in block {
            self.out_of_scope.extend(tested(statement));
            statement.blocks().into_iter().for_each(|inner| self.pass(inner));
        }
    }

    /// Adds the positions that need such an `Option` to `found`.
    pub fn find_uncertain(mut self, statements: &[Statement], found: &mut BTreeSet<PositionId>) {
        for statement in statements {
            found
                .extend(tested(statement).filter(|&position| self.look(position) == Look::Perhaps));
            statement
                .blocks()
                .into_iter()
                .for_each(|inner| self.clone().find_uncertain(inner, found));
            if let Statement::Block { body, .. } = statement {
                self.pass(body);
            }
        }
    }
}

fn tested(statement: &Statement) -> Option<PositionId> {
    match statement {
        Statement::Switch { position, .. } | Statement::Require { position, .. } => Some(*position),
        _ => None,
    }
}
