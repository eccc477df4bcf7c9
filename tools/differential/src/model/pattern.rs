//! Typed patterns, with every choice of spelling already made.

use std::ops::Range;

use super::types::{Heads, Pointer, Scalar, Type};
use super::value::Value;

#[derive(Clone)]
pub struct Pattern {
    pub ty: Type,
    pub form: Form,
    pub parts: Vec<Pattern>,
    pub binding: Option<Binding>,
    pub naming: Naming,
}

/// How a pattern is written with named patterns. The oracles see it in full.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    Plain,
    /// It is the definition of a named pattern, whose use stands in its place.
    Use,
    /// It is an argument of the nearest use around it.
    Argument,
}

#[derive(Clone)]
pub enum Form {
    Wild,
    Or,
    Not,
    /// The `owner` is the part that may move or mutate. Without one, all parts may borrow.
    All {
        owner: Option<usize>,
    },
    View(View),
    Constructor(Heads, Syntax),
}

#[derive(Clone)]
pub enum Syntax {
    /// A literal, a range or a unit variant. rustc gets the `plain` text, which names no constant,
    /// as it refuses constants behind pointers.
    Atom { text: String, plain: String },
    /// A pointer that the pattern passes without a mark.
    Implicit,
    /// `deref!(p)`
    Deref,
    /// `take!(f => p)`, where `f` gets the pointer with this effect and gives its target likewise.
    Take(Effect),
    /// `&p`
    Reference,
    /// `Path(a, .., z)`, where `..` stands for the wildcards in `elided`.
    Parentheses { path: String, elided: Option<Range<usize>> },
    /// `Path { f1: b, f0: a, .. }`, with the fields in `order`. Those left out are wildcards.
    Braces { path: String, prefix: &'static str, order: Vec<usize> },
    /// `[a, .., z]`, where the part at index `rest` is the `..`.
    Slice { rest: Option<usize> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    /// Returns its argument, so a reference.
    Same,
    /// Returns a `bool`.
    IsEven,
    /// Returns a `u8`.
    Length,
}

#[derive(Clone, PartialEq)]
pub struct Binding {
    /// The name is `x` and this number.
    pub number: usize,
    pub kind: BindingKind,
}

/// What must agree between the alternatives of an or-pattern.
#[derive(Clone, PartialEq)]
pub struct BindingKind {
    /// `ref `, `ref mut `, `mut ` or nothing.
    pub keywords: &'static str,
    pub effect: Effect,
    pub type_name: String,
    /// The rest of a vector by value is a `Vec`, but a guard sees a slice.
    pub is_moved_rest: bool,
}

/// What a binding does to the place that it binds.
#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    Copy,
    Move,
    Share,
    Mutate,
}

impl Pattern {
    pub fn new(ty: &Type, form: Form, parts: Vec<Self>) -> Self {
        Self { ty: ty.clone(), form, parts, binding: None, naming: Naming::Plain }
    }

    pub fn wild(ty: &Type) -> Self {
        Self::new(ty, Form::Wild, Vec::new())
    }

    /// Keeps or-patterns flat: rustc does not count `(a | b)` in `(a | b) | c` as an alternative.
    pub fn or(self, other: Self) -> Self {
        let ty = self.ty.clone();
        let sides = |it: Self| if matches!(it.form, Form::Or) { it.parts } else { vec![it] };
        Self::new(&ty, Form::Or, [sides(self), sides(other)].concat())
    }

    pub fn is_wild(&self) -> bool {
        matches!(self.form, Form::Wild)
    }

    /// This pattern and all within it.
    pub fn walk(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.parts.iter().flat_map(Self::walk)).collect()
    }

    /// What it does to the pointer, if it is a `take!`.
    pub fn take(&self) -> Option<Effect> {
        match self.form {
            Form::Constructor(_, Syntax::Take(effect)) => Some(effect),
            _ => None,
        }
    }

    /// Those of all its bindings and `take!`s.
    pub fn effects(&self) -> impl Iterator<Item = Effect> {
        let own = |it: &Self| [it.binding.as_ref().map(|it| it.kind.effect), it.take()];
        self.walk().into_iter().flat_map(own).flatten()
    }

    pub fn moves(&self) -> bool {
        self.effects().any(|it| it == Effect::Move)
    }

    /// Whether it moves or mutates.
    pub fn claims(&self) -> bool {
        self.effects().any(|it| matches!(it, Effect::Move | Effect::Mutate))
    }

    /// The indices of the parts that are written out, in that order.
    pub fn written_parts(&self) -> Vec<usize> {
        let all = 0..self.parts.len();
        match &self.form {
            Form::Constructor(_, Syntax::Braces { order, .. }) => order.clone(),
            Form::Constructor(_, Syntax::Parentheses { elided: Some(elided), .. }) => {
                all.filter(|it| !elided.contains(it)).collect()
            }
            _ => all.collect(),
        }
    }

    pub fn rest(&self) -> Option<usize> {
        match self.form {
            Form::Constructor(_, Syntax::Slice { rest }) => rest,
            _ => None,
        }
    }

    /// The parts of a value with this head that the pattern's part at `index` stands for: one,
    /// unless it is the rest of a slice.
    pub fn extent_of_part(&self, index: usize, head: i64) -> Range<usize> {
        let from_end = |index: usize| head as usize + index - self.parts.len();
        match self.rest() {
            Some(rest) if index == rest => index..from_end(index + 1),
            Some(rest) if index > rest => from_end(index)..from_end(index + 1),
            _ => index..index + 1,
        }
    }
}

impl Binding {
    /// A parameter of a named pattern is written as a plain binding is.
    pub fn parameter(number: usize) -> Self {
        let (effect, type_name) = (Effect::Copy, String::new());
        Self { number, kind: BindingKind { keywords: "", effect, type_name, is_moved_rest: false } }
    }
}

impl View {
    /// The function in the harness.
    pub fn name(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::IsEven => "is_even",
            Self::Length => "length",
        }
    }

    pub fn result_type(self, argument: &Type) -> Type {
        match self {
            Self::Same => Type::Pointer(Pointer::Reference, Box::new(argument.clone())),
            Self::IsEven => Type::Scalar(Scalar::Bool),
            Self::Length => Type::Scalar(Scalar::U8),
        }
    }

    pub fn apply(self, argument: &Value) -> Value {
        match self {
            Self::Same => Value { head: 0, parts: vec![argument.clone()] },
            Self::IsEven => Value::leaf(i64::from(argument.head % 2 == 0)),
            Self::Length => Value::leaf(argument.head),
        }
    }
}
