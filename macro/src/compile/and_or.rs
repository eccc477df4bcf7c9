//! The and-or tree (MacQueen §6–16): every position that some rule looks at.
//!
//! A position is an OR node: the value there takes one of its choices. A choice with fields is an
//! AND node, and its fields are positions again.

use std::fmt;
use std::mem::discriminant;
use std::ops::Index;

use super::choice::{Choice, ChoiceId, Interval};
use super::interner::{Interner, Map, id};

id! {
    /// A path from the matched value down to one of its parts.
    PositionId
}

pub const ROOT: PositionId = PositionId(0);

/// The last link of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// A field of a constructor or tuple, or the result of a view.
    Field(ChoiceId, Label),
    /// An element of a vector, counted from its front.
    Front(usize),
    /// An element of a vector, counted from its back.
    Back(usize),
    /// What lies between `front` elements and `back` elements.
    Rest { front: usize, back: usize },
    /// The same field, as a function sees it.
    View(Function),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub text: String,
    /// Tells apart two functions with the same text.
    pub identity: String,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Index(usize),
    Name(String),
    /// A field after `..`, where no rule shows how many fields there are. The last is 0.
    FromEnd(usize),
}

#[derive(Clone, Default)]
pub struct Position {
    pub parent: Option<(PositionId, Step)>,
    pub children: Vec<PositionId>,
    /// In the order in which the rules first name them.
    pub choices: Vec<ChoiceId>,
    /// Choices about which no other choice tells anything. Each is a yes-or-no test of its own.
    loners: Vec<ChoiceId>,
    /// Whether the other choices overlap, as ranges and lengths can.
    overlapping: bool,
}

#[derive(Clone)]
pub struct AndOrTree {
    positions: Vec<Position>,
    choices: Interner<ChoiceId, Choice>,
    children: Map<(PositionId, Step), PositionId>,
}

impl Default for AndOrTree {
    fn default() -> Self {
        let positions = vec![Position::default()];
        Self { positions, choices: Interner::default(), children: Map::default() }
    }
}

impl AndOrTree {
    pub fn child(&mut self, parent: PositionId, step: Step) -> PositionId {
        let positions = &mut self.positions;
        *self.children.entry((parent, step)).or_insert_with_key(|link| {
            let child = PositionId(positions.len());
            positions.push(Position { parent: Some(link.clone()), ..Position::default() });
            positions[parent.0].children.push(child);
            child
        })
    }

    /// Records that a rule names `choice` at `position`.
    pub fn name(&mut self, position: PositionId, choice: Choice) -> ChoiceId {
        let id = self.choices.intern(choice);
        self.positions[position.0].choices.push(id);
        id
    }

    /// Works out how the choices of each position relate, once all rules are in.
    pub fn finish(&mut self) {
        let mut last_seen_at = vec![usize::MAX; self.choices.values().len()];
        for (index, position) in self.positions.iter_mut().enumerate() {
            position
                .choices
                .retain(|id| std::mem::replace(&mut last_seen_at[id.0], index) != index);
            position.loners = loners(&position.choices, &self.choices);
            let mut intervals: Vec<Interval> =
                position.choices.iter().filter_map(|&id| self.choices[id].interval()).collect();
            intervals.sort_unstable();
            position.overlapping = intervals.windows(2).any(|pair| pair[0].overlaps(pair[1]));
        }
    }

    /// Stops assuming that the constructors which `is_doubted` picks exclude other choices. Says
    /// whether that changes anything.
    pub fn doubt(&mut self, is_doubted: impl Fn(&Self, PositionId, ChoiceId) -> bool) -> bool {
        let mut has_changed = false;
        for index in 0..self.positions.len() {
            let (at, mut choices) = (PositionId(index), self.positions[index].choices.clone());
            let count = choices.len();
            choices.retain(|&it| count > 1 && !self.is_loner(at, it) && is_doubted(self, at, it));
            has_changed |= !choices.is_empty();
            self.positions[index].loners.extend(choices);
            self.positions[index].loners.sort_unstable();
        }
        has_changed
    }

    /// The same tree if no two names overlapped.
    pub fn without_loners(&self) -> Self {
        let mut tree = self.clone();
        tree.positions.iter_mut().for_each(|position| position.loners.clear());
        tree
    }

    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        (0..self.positions.len()).map(PositionId)
    }

    pub fn has_loners(&self, position: PositionId) -> bool {
        !self[position].loners.is_empty()
    }

    pub fn is_loner(&self, position: PositionId, choice: ChoiceId) -> bool {
        self[position].loners.binary_search(&choice).is_ok()
    }

    /// Whether the choices at `position` that are no loners exclude each other.
    pub fn is_exclusive(&self, position: PositionId) -> bool {
        !self[position].overlapping
    }

    /// Whether `question` holds of a value of which `known` holds, where the rules alone tell.
    pub fn follows(&self, at: PositionId, known: ChoiceId, question: ChoiceId) -> Option<bool> {
        if known == question {
            return Some(true);
        }
        if self.is_loner(at, known) || self.is_loner(at, question) {
            return None;
        }
        match (self[known].interval(), self[question].interval()) {
            (Some(known), Some(question)) if question.contains(known) => Some(true),
            (Some(known), Some(question)) if question.overlaps(known) => None,
            _ => Some(false),
        }
    }

    /// Whether a value that takes `choice` has the part `child`.
    pub fn opens(&self, choice: ChoiceId, child: PositionId) -> bool {
        let least_length = match &self[choice] {
            Choice::Lengths(lengths) => Some(lengths.least_length()),
            _ => None,
        };
        match &self[child].parent {
            Some((_, Step::Field(owner, _))) => *owner == choice,
            Some((_, Step::Front(index) | Step::Back(index))) => least_length > Some(*index),
            Some((_, Step::Rest { front, back })) => least_length >= Some(front + back),
            Some((_, Step::View(_))) | None => false,
        }
    }

    /// Whether `position` is `outer` or a part of it.
    pub fn is_within(&self, mut position: PositionId, outer: PositionId) -> bool {
        while let Some((parent, _)) = self[position].parent.as_ref().filter(|_| position > outer) {
            position = *parent;
        }
        position == outer
    }

    /// Whether a switch on `position` calls a view.
    pub fn is_view(&self, position: PositionId) -> bool {
        self.input(position) != position
    }

    /// The position whose value a switch on `position` reads: itself, or the argument of its view.
    pub fn input(&self, position: PositionId) -> PositionId {
        match &self[position].parent {
            Some((argument, Step::View(_))) => *argument,
            _ => position,
        }
    }
}

/// Finds the choices whose spelling says too little, sorted.
fn loners(ids: &[ChoiceId], choices: &Interner<ChoiceId, Choice>) -> Vec<ChoiceId> {
    let mut spellings: Map<&str, usize> = Map::default();
    let mut literal = None;
    for &id in ids {
        match &choices[id] {
            Choice::Constructor { name, .. } => *spellings.entry(name).or_default() += 1,
            Choice::Opaque(_) => {}
            other => literal = literal.or(Some(discriminant(other))),
        }
    }
    let is_loner = |id: &ChoiceId| match &choices[*id] {
        Choice::Opaque(_) => true,
        // Beside a literal a name is a constant. `Self` may be any other name.
        Choice::Constructor { name, .. } => {
            literal.is_some() || spellings[&**name] > 1 || (name == "Self" && spellings.len() > 1)
        }
        // Literals of two kinds are a type error, which rustc reports.
        other => literal != Some(discriminant(other)),
    };
    let mut loners: Vec<ChoiceId> = ids.iter().copied().filter(is_loner).collect();
    loners.sort_unstable();
    loners
}

impl Index<PositionId> for AndOrTree {
    type Output = Position;

    fn index(&self, id: PositionId) -> &Position {
        &self.positions[id.0]
    }
}

impl Index<ChoiceId> for AndOrTree {
    type Output = Choice;

    fn index(&self, id: ChoiceId) -> &Choice {
        &self.choices[id]
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{index}"),
            Self::Name(name) => write!(f, "{name}"),
            Self::FromEnd(index) => write!(f, "-{}", index + 1),
        }
    }
}
