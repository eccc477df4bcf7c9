//! The six comparison operators, and how they relate.

use sqlparser::ast::BinaryOperator;

#[derive(Clone, Copy)]
pub enum Comparison {
    Eq,
    NotEq,
    Lt,
    LtEq,
    Gt,
    GtEq,
}

use Comparison::{Eq, Gt, GtEq, Lt, LtEq, NotEq};

impl Comparison {
    pub fn of(operator: &BinaryOperator) -> Option<Self> {
        [Eq, NotEq, Lt, LtEq, Gt, GtEq].into_iter().find(|it| it.operator() == *operator)
    }

    pub fn operator(self) -> BinaryOperator {
        match self {
            Eq => BinaryOperator::Eq,
            NotEq => BinaryOperator::NotEq,
            Lt => BinaryOperator::Lt,
            LtEq => BinaryOperator::LtEq,
            Gt => BinaryOperator::Gt,
            GtEq => BinaryOperator::GtEq,
        }
    }

    pub fn holds(self, a: i64, b: i64) -> bool {
        match self {
            Eq => a == b,
            Lt => a < b,
            Gt => a > b,
            NotEq | LtEq | GtEq => !self.opposite().holds(a, b),
        }
    }

    /// The comparison that is true where this one is false.
    pub fn opposite(self) -> Self {
        match self {
            Eq => NotEq,
            NotEq => Eq,
            Lt => GtEq,
            LtEq => Gt,
            Gt => LtEq,
            GtEq => Lt,
        }
    }

    /// The comparison that says the same with its operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Eq | NotEq => self,
            Lt => Gt,
            LtEq => GtEq,
            Gt => Lt,
            GtEq => LtEq,
        }
    }
}
