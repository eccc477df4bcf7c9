//! Which positions have had their pointers followed, so that none is followed twice.

use std::collections::BTreeSet;

use crate::compile::and_or::PositionId;
use crate::compile::layout::Statement;
use crate::compile::position_set::PositionSet;

/// What is known at one place in the code.
#[derive(Clone, Default)]
pub struct Followed {
    /// Their `past` variables are in scope.
    in_scope: PositionSet,
    /// Some way here has tested them, inside a block that has ended.
    out_of_scope: PositionSet,
}

/// The positions that some path tests more than once.
#[derive(Default)]
pub struct Repeats {
    pub all: PositionSet,
    /// Those whose pointers one block follows and a later one may need.
    pub cached: BTreeSet<PositionId>,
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
        if self.in_scope.contains(position) {
            return Look::Again;
        }
        self.in_scope.insert(position);
        if self.out_of_scope.contains(position) { Look::Perhaps } else { Look::First }
    }

    /// Goes past a block. Nothing else is ever left other than for good.
    pub fn pass(&mut self, block: &[Statement]) {
        for statement in block {
            tested(statement).into_iter().for_each(|it| self.out_of_scope.insert(it));
            statement.blocks().into_iter().for_each(|inner| self.pass(inner));
        }
    }

    pub fn find_repeats(mut self, statements: &[Statement], found: &mut Repeats) {
        for statement in statements {
            if let Some(position) = tested(statement) {
                let look = self.look(position);
                if look != Look::First {
                    found.all.insert(position);
                    found.cached.extend((look == Look::Perhaps).then_some(position));
                }
            }
            for inner in statement.blocks() {
                self.clone().find_repeats(inner, found);
            }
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
