//! The choices that a pattern can name at a position, and what one tells about another.

use super::interner::id;

id! {
    /// A [`Choice`]. The same choice has the same id at every position.
    ChoiceId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// A variant or struct. Different names are taken to exclude each other; rustc verifies that.
    Constructor {
        name: String,
        /// The whole path of a name with no fields, since `a::Max` and `b::Max` may be constants.
        unit_path: Option<String>,
    },
    /// Always holds, and opens the fields of a tuple.
    Tuple,
    /// Always holds, and opens the result of a view.
    Call,
    Bool(bool),
    /// Integers, bytes or characters.
    Numbers(Interval),
    /// The lengths of a vector.
    Lengths(Interval),
    Text(String),
    /// Something that may overlap any other choice: a constant, a float, a macro. Known by its
    /// text.
    Opaque(String),
}

/// An integer of any Rust type, or one of the two ends beyond them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Number {
    Least,
    Negative(i128),
    Natural(u128),
    Greatest,
}

impl Number {
    pub fn previous(self) -> Self {
        match self {
            Self::Natural(0) => Self::Negative(-1),
            Self::Natural(n) => Self::Natural(n - 1),
            Self::Negative(n) => n.checked_sub(1).map_or(Self::Least, Self::Negative),
            Self::Least | Self::Greatest => self,
        }
    }

    /// As a literal. Empty for the two ends.
    pub fn spelt(self, is_character: bool) -> String {
        match self {
            Self::Natural(code) if is_character => {
                let character = u32::try_from(code).ok().and_then(char::from_u32);
                character.map_or_else(String::new, |character| format!("{character:?}"))
            }
            Self::Natural(n) => n.to_string(),
            Self::Negative(n) => n.to_string(),
            Self::Least | Self::Greatest => String::new(),
        }
    }

    fn next(self) -> Self {
        match self {
            Self::Negative(-1) => Self::Natural(0),
            Self::Negative(n) => Self::Negative(n + 1),
            Self::Natural(n) => n.checked_add(1).map_or(Self::Greatest, Self::Natural),
            Self::Least => Self::Negative(i128::MIN),
            Self::Greatest => Self::Greatest,
        }
    }
}

/// The numbers from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interval {
    pub start: Number,
    pub end: Number,
}

impl Interval {
    pub const ALL: Self = Self { start: Number::Least, end: Number::Greatest };
    pub const ALL_LENGTHS: Self = Self { start: Number::Natural(0), end: Number::Greatest };

    pub fn inclusive(start: Number, last: Number) -> Self {
        Self { start, end: last.next() }
    }

    pub fn lengths(least: usize, open_ended: bool) -> Self {
        let start = Number::Natural(least as u128);
        Self { start, end: if open_ended { Number::Greatest } else { start.next() } }
    }

    pub fn least_length(self) -> usize {
        match self.start {
            Number::Natural(length) => length as usize,
            _ => 0,
        }
    }

    pub fn is_open_ended(self) -> bool {
        self.end == Number::Greatest
    }

    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }

    pub fn contains(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    pub fn meet(self, other: Self) -> Self {
        Self { start: self.start.max(other.start), end: self.end.min(other.end) }
    }

    /// As a pattern.
    pub fn spelt(self, are_characters: bool) -> String {
        let [first, last] = [self.start, self.end.previous()].map(|it| it.spelt(are_characters));
        match (first.is_empty(), last.is_empty()) {
            (true, true) => "_".to_owned(),
            (_, true) => format!("{first}.."),
            _ if first == last => first,
            _ => format!("{first}..={last}"),
        }
    }

    /// What is left of this interval once `others` are taken out.
    pub fn without(self, others: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut others: Vec<Self> = others.into_iter().filter(|&it| it.overlaps(self)).collect();
        others.sort_unstable();
        let mut left = Vec::new();
        let mut start = self.start;
        for other in others {
            left.push(Self { start, end: other.start });
            start = start.max(other.end);
        }
        left.push(Self { start, end: self.end });
        left.retain(|part| !part.is_empty());
        left
    }
}

impl Choice {
    pub fn interval(&self) -> Option<Interval> {
        match self {
            Self::Numbers(interval) | Self::Lengths(interval) => Some(*interval),
            _ => None,
        }
    }

    pub fn always_holds(&self) -> bool {
        matches!(self, Self::Tuple | Self::Call) || *self == Self::Lengths(Interval::ALL_LENGTHS)
    }
}

/// Whether every value takes one of `choices`, whatever its type.
pub fn exhaust<'a>(choices: impl Iterator<Item = &'a Choice> + Clone) -> bool {
    let covers =
        |all: Interval| all.without(choices.clone().filter_map(Choice::interval)).is_empty();
    match choices.clone().next() {
        Some(Choice::Tuple | Choice::Call) => true,
        Some(Choice::Bool(first)) => choices.clone().any(|it| *it == Choice::Bool(!first)),
        Some(Choice::Numbers(_)) => covers(Interval::ALL),
        Some(Choice::Lengths(_)) => covers(Interval::ALL_LENGTHS),
        _ => false,
    }
}
