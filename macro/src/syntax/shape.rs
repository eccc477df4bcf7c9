//! Positions grouped by type. The expansion finds one type for each group.

use crate::compile::and_or::{Function, Label, PositionId};
use crate::compile::choice::ChoiceId;
use crate::compile::interner::id;
use crate::compile::table::PatternId;

id! {
    /// A [`Shape`].
    ShapeId
}

pub const ROOT_SHAPE: ShapeId = ShapeId(0);

/// Positions that have one type, because their paths differ only in the elements of vectors.
#[derive(Default)]
pub struct Shape {
    pub positions: Vec<PositionId>,
    /// The choices named here, in order. Views are not among them.
    pub cases: Vec<Case>,
    /// The shapes that elements, rests and views lead to, each with the first node that names it.
    pub others: Vec<(Link, PatternId, ShapeId)>,
    pub nodes: Vec<PatternId>,
    pub has_vector: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Link {
    Element,
    Rest {
        front: usize,
        back: usize,
    },
    /// To the result of a view.
    View(Function),
}

pub struct Case {
    pub choice: ChoiceId,
    /// The nodes that name it. One that shows the number of fields comes first.
    pub nodes: Vec<PatternId>,
    pub fields: Vec<(Label, ShapeId)>,
}

impl Shape {
    pub fn element(&self) -> Option<ShapeId> {
        self.others.iter().find(|it| it.0 == Link::Element).map(|it| it.2)
    }

    /// The first node of each view, and the shape of its result.
    pub fn views(&self) -> impl Iterator<Item = (PatternId, ShapeId)> + '_ {
        self.others.iter().filter(|it| matches!(it.0, Link::View(_))).map(|it| (it.1, it.2))
    }
}
