//! Merges the patterns of a site into the compiler's table, and groups its positions by type.

use std::collections::BTreeSet;
use std::ops::Index;

use proc_macro2::TokenTree;
use quote::ToTokens as _;
use syn::{Expr, Member};

use super::pattern::{Fields, Form, Patterns, Peel, Record, Vector};
use super::shape::{Case, Link, Shape, ShapeId};
use super::tokens::{any_token, name_of};
use crate::compile::and_or::{Function, Label, PositionId, ROOT, Step};
use crate::compile::choice::{Choice, ChoiceId, Interval};
use crate::compile::interner::Map;
use crate::compile::table::{self, Guard, Kind, Pattern, PatternId, Rule, Spelling, Table};
use crate::host::hygiene::context;

/// Where a node stands.
#[derive(Clone, Copy)]
pub struct Placement {
    pub position: PositionId,
    pub choice: Option<ChoiceId>,
}

pub struct Lowered {
    pub table: Table,
    shapes: Vec<Shape>,
    placements: Vec<Placement>,
    shape_at: Map<PositionId, ShapeId>,
    /// The index of each choice among the cases of a shape.
    case_at: Map<(ShapeId, ChoiceId), usize>,
    /// The first node of each view, under the position of its call.
    first_at: Map<PositionId, PatternId>,
}

impl Lowered {
    pub fn new(
        patterns: &Patterns,
        rules: impl Iterator<Item = (PatternId, Guard)> + Clone,
    ) -> Self {
        let mut lowered = Self {
            table: Table::default(),
            shapes: vec![Shape::default()],
            placements: vec![Placement { position: ROOT, choice: None }; patterns.len()],
            shape_at: Map::default(),
            case_at: Map::default(),
            first_at: Map::default(),
        };
        let roots = rules.clone().map(|(root, _)| (root, ROOT)).collect();
        // Each shape's nodes are placed together, since one rule may show how many fields another
        // skips.
        let mut lowering = Lowering {
            patterns,
            arities: patterns.arities().collect(),
            lowered: &mut lowered,
            waiting: vec![roots],
        };
        let mut next = 0;
        while next < lowering.waiting.len() {
            lowering.place_shape(ShapeId(next));
            next += 1;
        }
        lowered.table.tree.finish();
        lowered.table.rules = rules
            .map(|(root, guard)| Rule { pattern: lowered.pattern(patterns, root), guard })
            .collect();
        lowered
    }

    fn pattern(&self, patterns: &Patterns, id: PatternId) -> Pattern {
        let Placement { mut position, choice } = self[id];
        let part = |id: PatternId| self.pattern(patterns, id);
        let parts = || patterns[id].parts().iter().copied().map(part).collect();
        let kind = match (&patterns[id].form, choice) {
            // A field that is taken has to be at hand, as one that is bound.
            (Form::Bind(_, inner) | Form::Take(_, inner), _) => Kind::Bind(Box::new(part(*inner))),
            (Form::Not(inner), _) => Kind::Not(Box::new(part(*inner))),
            (Form::All(_), _) => Kind::All(parts()),
            (Form::Or(_), _) => Kind::Or(parts()),
            (_, Some(choice)) => Kind::Choice(choice, parts()),
            (_, None) => Kind::Any,
        };
        if let Form::View(_, result) = patterns[id].form {
            position = self.parent(self[result].position).unwrap_or(position);
        }
        Pattern { id, position, kind }
    }

    pub fn parent(&self, position: PositionId) -> Option<PositionId> {
        self.table.tree[position].parent.as_ref().map(|link| link.0)
    }

    pub fn step(&self, position: PositionId) -> Option<&Step> {
        self.table.tree[position].parent.as_ref().map(|link| &link.1)
    }

    pub fn label_of(&self, node: PatternId) -> Option<&Label> {
        match self.step(self[node].position) {
            Some(Step::Field(_, label)) => Some(label),
            _ => None,
        }
    }

    pub fn shape_at(&self, position: PositionId) -> ShapeId {
        self.shape_at[&position]
    }

    pub fn shape_of(&self, node: PatternId) -> ShapeId {
        self.shape_at(self[node].position)
    }

    pub fn first_at(&self, position: PositionId) -> PatternId {
        self.first_at[&position]
    }

    pub fn shapes(&self) -> impl Iterator<Item = ShapeId> {
        (0..self.shapes.len()).map(ShapeId)
    }

    pub fn case(&self, position: PositionId, choice: ChoiceId) -> Option<&Case> {
        let shape = self.shape_at(position);
        self.case_at.get(&(shape, choice)).map(|&index| &self[shape].cases[index])
    }
}

impl Index<ShapeId> for Lowered {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0]
    }
}

impl Index<PatternId> for Lowered {
    type Output = Placement;

    fn index(&self, id: PatternId) -> &Placement {
        &self.placements[id.0]
    }
}

struct Lowering<'a> {
    patterns: &'a Patterns,
    lowered: &'a mut Lowered,
    /// The number of fields that some pattern shows for a path.
    arities: Map<&'a str, usize>,
    /// For each shape, the nodes that are yet to be placed there.
    waiting: Vec<Vec<(PatternId, PositionId)>>,
}

impl Lowering<'_> {
    fn place_shape(&mut self, shape: ShapeId) {
        let patterns = self.patterns;
        let tests = self.tests_at(shape);
        let mut arities: Map<&str, usize> = Map::default();
        let mut records = BTreeSet::new();
        for &id in &tests {
            if let Form::Record(record) = &patterns[id].form {
                records.insert(last_name(record));
                if let Some(arity) = record.arity() {
                    arities.entry(last_name(record)).or_insert(arity);
                }
            }
        }
        for id in tests {
            match &patterns[id].form {
                Form::Leaf(leaf) => {
                    let spelling = Spelling { head: leaf.text(), fields: table::Fields::None };
                    self.name(shape, id, leaf.choice_beside(&records), spelling);
                }
                Form::Record(record) => {
                    let elsewhere = || self.arities.get(record.path.as_ref()?.text.as_str());
                    let arity = arities.get(last_name(record)).or_else(elsewhere).copied();
                    self.place_record(shape, id, record, arity);
                }
                Form::Vector(vector) => self.place_vector(shape, id, vector),
                Form::View(function, result) => {
                    self.place_view(shape, id, identify(function, &patterns[id].peels), *result);
                }
                _ => {}
            }
        }
    }

    /// Places the waiting nodes and what shares their positions, and gives the tests among them.
    fn tests_at(&mut self, shape: ShapeId) -> Vec<PatternId> {
        let mut pending = std::mem::take(&mut self.waiting[shape.0]);
        pending.reverse();
        let mut tests = Vec::new();
        while let Some((id, position)) = pending.pop() {
            let (node, lowered) = (&self.patterns[id], &mut *self.lowered);
            lowered.placements[id.0].position = position;
            if lowered.shape_at.insert(position, shape).is_none() {
                lowered.shapes[shape.0].positions.push(position);
            }
            lowered.shapes[shape.0].nodes.push(id);
            if node.is_test() {
                tests.push(id);
            } else {
                pending.extend(node.parts().iter().copied().rev().map(|part| (part, position)));
            }
        }
        tests
    }

    /// Gives the id of the choice and the index of its case.
    fn name(
        &mut self,
        shape: ShapeId,
        id: PatternId,
        choice: Choice,
        spelling: Spelling,
    ) -> (ChoiceId, usize) {
        let lowered = &mut *self.lowered;
        let position = lowered[id].position;
        let choice = lowered.table.tree.name(position, choice);
        lowered.placements[id.0].choice = Some(choice);
        lowered.table.spellings.entry((position, choice)).or_insert(spelling);
        let all = &mut lowered.shapes[shape.0].cases;
        let index = *lowered.case_at.entry((shape, choice)).or_insert_with(|| {
            all.push(Case { choice, nodes: Vec::new(), fields: Vec::new() });
            all.len() - 1
        });
        all[index].nodes.push(id);
        (choice, index)
    }

    fn place_record(
        &mut self,
        shape: ShapeId,
        id: PatternId,
        record: &Record,
        shown_arity: Option<usize>,
    ) {
        let count = record.parts().len();
        let fits = match (&record.fields, shown_arity) {
            (Fields::Numbered { back: None, .. }, Some(arity)) => count == arity,
            (Fields::Numbered { .. }, Some(arity)) => count <= arity,
            _ => true,
        };
        let arity = if fits { shown_arity } else { record.arity() };
        let choice = match &record.path {
            // Two numbers of fields: a slip that rustc will report, or two things of one name.
            _ if !fits => Choice::Opaque(format!("{}/{}", last_name(record), id.0)),
            Some(path) => Choice::Constructor { name: path.last.clone(), unit_path: None },
            None => Choice::Tuple,
        };
        let head = record.path.as_ref().map_or_else(String::new, |path| path.text.clone());
        let fields = match record.fields {
            Fields::Named { .. } if arity.is_none() => table::Fields::Named,
            _ => table::Fields::Numbered(arity),
        };
        let (choice, case) = self.name(shape, id, choice, Spelling { head, fields });
        self.lead_with_fullest(shape, case);
        for (label, part) in labelled(record, arity) {
            let fields = &self.lowered[shape].cases[case].fields;
            let child =
                fields.iter().find(|it| it.0 == label).map(|it| it.1).unwrap_or_else(|| {
                    let child = self.add_shape();
                    self.lowered.shapes[shape.0].cases[case].fields.push((label.clone(), child));
                    child
                });
            self.wait(child, part, self.lowered[id].position, Step::Field(choice, label));
        }
    }

    /// Moves the newest node of a case to the front if it tells more about the fields.
    fn lead_with_fullest(&mut self, shape: ShapeId, case: usize) {
        let fullness = |id: PatternId| match &self.patterns[id].form {
            Form::Record(record) => (record.arity().is_some(), !record.parts().is_empty()),
            _ => (false, false),
        };
        let nodes = &mut self.lowered.shapes[shape.0].cases[case].nodes;
        if nodes.last().is_some_and(|&newest| fullness(newest) > fullness(nodes[0])) {
            nodes.rotate_right(1);
        }
    }

    fn place_vector(&mut self, shape: ShapeId, id: PatternId, it: &Vector) {
        let (front, back) = (it.front.len(), it.back.len());
        let lengths = Choice::Lengths(Interval::lengths(front + back, it.rest.is_some()));
        self.name(
            shape,
            id,
            lengths,
            Spelling { head: String::new(), fields: table::Fields::None },
        );
        self.lowered.shapes[shape.0].has_vector = true;
        let position = self.lowered[id].position;
        let fronts = it.front.iter().enumerate().map(|(index, &part)| (part, Step::Front(index)));
        let backs =
            it.back.iter().enumerate().map(|(index, &part)| (part, Step::Back(back - 1 - index)));
        for (part, step) in fronts.chain(backs) {
            let element = self.linked(shape, Link::Element, id);
            self.wait(element, part, position, step);
        }
        if let Some(part) = it.rest {
            let rest = self.linked(shape, Link::Rest { front, back }, id);
            self.wait(rest, part, position, Step::Rest { front, back });
        }
    }

    fn place_view(&mut self, shape: ShapeId, id: PatternId, function: Function, result: PatternId) {
        let table = &mut self.lowered.table;
        let call =
            table.tree.child(self.lowered.placements[id.0].position, Step::View(function.clone()));
        let choice = table.tree.name(call, Choice::Call);
        let spelling = Spelling { head: String::new(), fields: table::Fields::Numbered(Some(1)) };
        table.spellings.insert((call, choice), spelling);
        self.lowered.placements[id.0].choice = Some(choice);
        self.lowered.first_at.entry(call).or_insert(id);
        let child = self.linked(shape, Link::View(function), id);
        self.wait(child, result, call, Step::Field(choice, Label::Index(0)));
    }

    fn linked(&mut self, shape: ShapeId, link: Link, node: PatternId) -> ShapeId {
        let known = self.lowered[shape].others.iter().find(|it| it.0 == link).map(|it| it.2);
        known.unwrap_or_else(|| {
            let child = self.add_shape();
            self.lowered.shapes[shape.0].others.push((link, node, child));
            child
        })
    }

    fn add_shape(&mut self) -> ShapeId {
        self.lowered.shapes.push(Shape::default());
        self.waiting.push(Vec::new());
        ShapeId(self.waiting.len() - 1)
    }

    fn wait(&mut self, shape: ShapeId, node: PatternId, parent: PositionId, step: Step) {
        self.waiting[shape.0].push((node, self.lowered.table.tree.child(parent, step)));
    }
}

/// Two views are one if they are spelt alike, name the same variables and see the same value.
fn identify(function: &Expr, peels: &[Peel]) -> Function {
    let tokens = function.to_token_stream();
    let mut identity: String = peels.iter().map(|peel| peel.sign()).collect();
    any_token(tokens.clone(), &mut |token| {
        if let TokenTree::Ident(name) = token {
            identity += &context(name.span());
        }
        false
    });
    Function { text: tokens.to_string(), identity }
}

fn last_name(record: &Record) -> &str {
    record.path.as_ref().map_or("", |path| &path.last)
}

fn labelled(record: &Record, arity: Option<usize>) -> Vec<(Label, PatternId)> {
    match &record.fields {
        Fields::Named { fields, .. } => {
            fields.iter().map(|(name, part)| (label(name), *part)).collect()
        }
        Fields::Numbered { front, back } => {
            let back = back.as_deref().unwrap_or_default();
            let from_end = |from_end: usize| {
                arity.map_or(Label::FromEnd(from_end), |arity| Label::Index(arity - 1 - from_end))
            };
            let labels =
                (0..front.len()).map(Label::Index).chain((0..back.len()).rev().map(from_end));
            labels.zip(front.iter().chain(back).copied()).collect()
        }
    }
}

pub fn label(member: &Member) -> Label {
    match member {
        Member::Named(name) => Label::Name(name_of(name)),
        Member::Unnamed(index) => Label::Index(index.index as usize),
    }
}
