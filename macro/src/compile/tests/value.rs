//! Values to match, and small types whose values can all be listed.

use crate::compile::and_or::{AndOrTree, Label, PositionId, Step};
use crate::compile::choice::{Choice, Interval, Number};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Maranget's Ω: a thunk that never returns.
    Undefined,
    Bool(bool),
    Number(i128),
    Text(&'static str),
    /// A variant, or with no name a tuple.
    Record(&'static str, Vec<Value>),
    Vector(Vec<Value>),
    /// A value, and what the views `first` and `second` make of it.
    Viewed(Box<[Value; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Bool,
    /// Patterns name -1 to 2.
    Number,
    /// Patterns name "a" and "b".
    Text,
    /// `Nil`, `Neg(_)` and `Two(_, _)` to this depth, and `Unnamed`, which no pattern names.
    Term(usize),
    /// Of truth values. Patterns name three at most, and at most two from one end beside `..`.
    Vector,
    /// A `Term(0)`, whose view `first` is a `Term(1)` and whose view `second` is a `Bool`.
    Viewed,
}

impl Type {
    pub fn values(self) -> Vec<Value> {
        let unit = |name| Value::Record(name, Vec::new());
        match self {
            Self::Bool => vec![Value::Bool(false), Value::Bool(true)],
            Self::Number => (-2..=3).map(Value::Number).collect(),
            Self::Text => ["a", "b", "c"].map(Value::Text).into(),
            Self::Term(0) => vec![unit("Nil"), unit("Unnamed")],
            Self::Term(depth) => {
                let part = Self::Term(depth - 1).values();
                let neg = records("Neg", std::slice::from_ref(&part));
                [Self::Term(0).values(), neg, records("Two", &[part.clone(), part])].concat()
            }
            Self::Vector => (0..=4)
                .flat_map(|length| product(&vec![Self::Bool.values(); length]))
                .map(Value::Vector)
                .collect(),
            Self::Viewed => product(&[Self::Term(0), Self::Term(1), Self::Bool].map(Self::values))
                .into_iter()
                .map(|parts| Value::Viewed(parts.try_into().unwrap()))
                .collect(),
        }
    }
}

/// Every record of this name that takes each field from its list.
pub fn records(name: &'static str, fields: &[Vec<Value>]) -> Vec<Value> {
    product(fields).into_iter().map(|fields| Value::Record(name, fields)).collect()
}

fn product(columns: &[Vec<Value>]) -> Vec<Vec<Value>> {
    columns.iter().fold(vec![Vec::new()], |rows, column| {
        let longer = |row: &Vec<Value>, last: &Value| [row, std::slice::from_ref(last)].concat();
        rows.iter().flat_map(|row| column.iter().map(move |last| longer(row, last))).collect()
    })
}

/// The constants overlap each other, and the literals and variants beside them.
fn constant(name: &str) -> Value {
    match name {
        "ZERO" | "NOUGHT" => Value::Number(0),
        "TWO" => Value::Number(2),
        "YES" => Value::Bool(true),
        "LETTER" => Value::Text("a"),
        "NIL" => Value::Record("Nil", Vec::new()),
        "JUST_TRUE" => Value::Vector(vec![Value::Bool(true)]),
        _ => panic!("no constant is called {name}"),
    }
}

impl Value {
    pub fn takes(&self, choice: &Choice) -> bool {
        let is_in = |interval: &Interval, number: i128| {
            let number = number.try_into().map_or(Number::Negative(number), Number::Natural);
            interval.start <= number && number < interval.end
        };
        match (self, choice) {
            (_, Choice::Call) | (Self::Record(..), Choice::Tuple) => true,
            (Self::Viewed(parts), _) => parts[0].takes(choice),
            (_, Choice::Opaque(name)) => *self == constant(name),
            (Self::Bool(own), Choice::Bool(named)) => own == named,
            (Self::Number(own), Choice::Numbers(interval)) => is_in(interval, *own),
            (Self::Text(own), Choice::Text(named)) => own == named,
            (Self::Record(own, _), Choice::Constructor { name, .. }) => own == name,
            (Self::Vector(own), Choice::Lengths(interval)) => is_in(interval, own.len() as i128),
            _ => panic!("{self:?} was tested for {choice:?}"),
        }
    }

    /// The part at `position`, which this value must have. No pattern tests a rest, so the whole
    /// vector stands for it.
    pub fn at(&self, tree: &AndOrTree, position: PositionId) -> &Self {
        let Some((parent, step)) = &tree[position].parent else { return self };
        match (self.at(tree, *parent), step) {
            (Self::Viewed(parts), Step::View(name)) => {
                &parts[if name.text == "first" { 1 } else { 2 }]
            }
            (result, Step::Field(choice, _)) if tree[*choice] == Choice::Call => result,
            (whole @ Self::Record(_, fields), Step::Field(choice, Label::Index(index)))
                if whole.takes(&tree[*choice]) =>
            {
                &fields[*index]
            }
            (Self::Vector(elements), Step::Front(index)) => &elements[*index],
            (Self::Vector(elements), Step::Back(index)) => &elements[elements.len() - 1 - index],
            (whole @ Self::Vector(all), Step::Rest { front, back })
                if all.len() >= front + back =>
            {
                whole
            }
            (whole, _) => panic!("{whole:?} has no {step:?}"),
        }
    }
}
