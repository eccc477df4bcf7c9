//! A match: its rules, and how it holds the matched value.

use std::collections::BTreeMap;

use super::pattern::{BindingKind, Form, Naming, Pattern};
use super::types::{Sequence, Type};

#[derive(Clone)]
pub struct Table {
    pub ty: Type,
    pub subject: Subject,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    pub has_guard: bool,
}

/// The matched expression.
#[derive(Clone, Copy)]
pub struct Subject {
    /// A statement before the match. It hides the ownership mode from the macro.
    pub setup: &'static str,
    pub expression: &'static str,
    pub access: Access,
    /// Whether the expression is a reference, so that plain bindings borrow.
    pub is_reference: bool,
}

/// The most that bindings may do to a place.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Access {
    Shared,
    Unique,
    Owned,
}

/// A rule or an alternative: the index of the rule, then of the parts that lead down to it.
pub type Address = Vec<usize>;

/// What a compiler has to say of a table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    NonExhaustive,
    Unreachable(Address),
    /// Any other error, or one of the above in the wrong place.
    Other(String),
}

impl Subject {
    pub const OWNED: Self = Self::new("", "value", Access::Owned, false);

    /// Each ownership mode has a third of these.
    pub const ALL: [Self; 9] = [
        Self::new("", "&value", Access::Shared, true),
        Self::new("let it = &value; ", "it", Access::Shared, true),
        Self::new("let it = &value; ", "*it", Access::Shared, false),
        Self::new("", "&mut value", Access::Unique, true),
        Self::new("let it = &mut value; ", "it", Access::Unique, true),
        Self::new("let it = &mut value; ", "*it", Access::Unique, false),
        Self::OWNED,
        Self::OWNED,
        Self::OWNED,
    ];

    const fn new(
        setup: &'static str,
        expression: &'static str,
        access: Access,
        is_reference: bool,
    ) -> Self {
        Self { setup, expression, access, is_reference }
    }
}

impl Table {
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.rules.iter().flat_map(|rule| rule.pattern.walk())
    }

    /// Whether it has a form or a named pattern, which rustc lacks.
    pub fn has_extensions(&self) -> bool {
        let is_form =
            |it: &Pattern| matches!(it.form, Form::Not | Form::View(_) | Form::All { .. });
        self.patterns().any(|it| is_form(it) || it.take().is_some() || it.naming == Naming::Use)
    }

    /// The patterns from a rule down to the one at `address`.
    pub fn path_to(&self, address: &[usize]) -> Vec<&Pattern> {
        let mut path = vec![&self.rules[address[0]].pattern];
        address[1..].iter().for_each(|&index| path.push(&path[path.len() - 1].parts[index]));
        path
    }
}

impl Rule {
    /// The bindings by their numbers.
    pub fn bindings(&self) -> BTreeMap<usize, &BindingKind> {
        let bindings = self.pattern.walk().into_iter().flat_map(|it| &it.binding);
        bindings.map(|it| (it.number, &it.kind)).collect()
    }

    pub fn moves_out_of_a_vector(&self) -> bool {
        self.pattern.walk().into_iter().any(|it| {
            matches!(it.ty, Type::Sequence(Sequence::Vec | Sequence::BoxedSlice, _))
                && matches!(it.form, Form::Constructor(..))
                && it.parts.iter().any(Pattern::moves)
        })
    }
}
