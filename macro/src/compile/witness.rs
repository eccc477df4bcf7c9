//! Finds a path to failure that some value is sure to take, and spells that value as a pattern.

use super::and_or::{AndOrTree, Label, PositionId, ROOT, Step};
use super::choice::{Choice, ChoiceId, Interval};
use super::graph::{FAIL, Graph, Node, NodeId, Switch};
use super::interner::Map;
use super::table::{Fields, Table};

/// What a path has learnt about one position.
#[derive(Clone, Copy)]
enum Fact {
    Takes(ChoiceId),
    Bool(bool),
    Length(Interval),
    /// A string that no rule names.
    Other,
}

pub fn find(table: &Table, graph: &Graph) -> Option<String> {
    // For each node, the first sure step on a way to failure.
    let mut steps: Map<NodeId, (Option<(PositionId, Fact)>, NodeId)> = Map::default();
    for id in graph.reachable().into_iter().rev() {
        let fails = |next: NodeId| next == FAIL || steps.contains_key(&next);
        let step = match &graph[id] {
            Node::Fail | Node::Accept(_) => None,
            Node::Guard { otherwise: next, .. } | Node::Note { next, .. } => {
                fails(*next).then_some((None, *next))
            }
            Node::Switch(switch) => sure_edges(&table.tree, switch)
                .into_iter()
                .find(|&(_, next)| fails(next))
                .map(|(fact, next)| (Some((switch.position, fact)), next)),
        };
        steps.extend(step.map(|step| (id, step)));
    }
    let mut facts = Map::default();
    let mut id = graph.root;
    while id != FAIL {
        let &(fact, next) = steps.get(&id)?;
        facts.extend(fact);
        id = next;
    }
    Some(Witness { table, facts }.spell(ROOT))
}

/// The ways out of a switch that a value can take, whatever its type.
fn sure_edges(tree: &AndOrTree, switch: &Switch) -> Vec<(Fact, NodeId)> {
    let position = switch.position;
    let named = &tree[position].choices;
    let first = &tree[switch.branches[0].0];
    let is_vector = matches!(first, Choice::Lengths(_));
    if named.iter().any(|&choice| tree.is_loner(position, choice))
        || (is_vector && ends_may_meet(tree, position))
        || (!is_vector && !tree.is_exclusive(position))
    {
        return Vec::new();
    }
    if is_vector {
        return sure_lengths(tree, switch);
    }
    let mut edges: Vec<_> =
        switch.branches.iter().map(|&(it, next)| (Fact::Takes(it), next)).collect();
    match first {
        Choice::Bool(value) => edges.extend(switch.default.map(|next| (Fact::Bool(!value), next))),
        Choice::Text(_) => edges.extend(switch.default.map(|next| (Fact::Other, next))),
        _ => {}
    }
    edges
}

/// Whether one element can be counted both from the front and from the back.
fn ends_may_meet(tree: &AndOrTree, vector: PositionId) -> bool {
    let is_tested_from = |is_end: fn(&Step) -> bool| {
        tree[vector].children.iter().map(|&child| &tree[child]).any(|child| {
            let is_looked_into = !child.choices.is_empty() || !child.children.is_empty();
            is_looked_into && child.parent.as_ref().is_some_and(|(_, step)| is_end(step))
        })
    };
    is_tested_from(|it| matches!(it, Step::Front(_)))
        && is_tested_from(|it| matches!(it, Step::Back(_)))
}

/// An array has one length, which every rule must allow. Only a slice is sure to have them all.
fn sure_lengths(tree: &AndOrTree, switch: &Switch) -> Vec<(Fact, NodeId)> {
    let lengths = |choice: &ChoiceId| tree[*choice].interval();
    let common = tree[switch.position].choices.iter().filter_map(lengths).fold(
        Interval::ALL_LENGTHS,
        |a, b| Interval { start: a.start.max(b.start), end: a.end.min(b.end) },
    );
    if !common.is_empty() && common.is_open_ended() {
        return Vec::new();
    }
    let mut left = vec![if common.is_empty() { Interval::ALL_LENGTHS } else { common }];
    let branches = switch.branches.iter().filter_map(|(it, next)| Some((lengths(it)?, *next)));
    let mut edges = Vec::new();
    for (taken, next) in branches.chain(switch.default.map(|next| (Interval::ALL_LENGTHS, next))) {
        if let Some(part) = left.iter().find(|part| part.overlaps(taken)) {
            let fact =
                Interval { start: part.start.max(taken.start), end: part.end.min(taken.end) };
            edges.push((Fact::Length(fact), next));
        }
        left = left.iter().flat_map(|part| part.without([taken])).collect();
    }
    edges
}

struct Witness<'a> {
    table: &'a Table,
    facts: Map<PositionId, Fact>,
}

impl Witness<'_> {
    /// The known parts of the value at `position`, by the step to each.
    fn parts(&self, position: PositionId) -> Vec<(&Step, String)> {
        let tree = &self.table.tree;
        let parts = tree[position].children.iter().filter_map(|&child| {
            Some((&tree[child].parent.as_ref()?.1, self.spell(child)))
                .filter(|(_, text)| text != "_")
        });
        parts.collect()
    }

    fn spell(&self, position: PositionId) -> String {
        let parts = self.parts(position);
        let own = match self.facts.get(&position) {
            None | Some(Fact::Other) => None,
            Some(Fact::Bool(value)) => Some(value.to_string()),
            Some(Fact::Length(lengths)) => Some(vector(*lengths, &parts)),
            Some(Fact::Takes(choice)) => Some(self.constructor(position, *choice, &parts)),
        };
        let views = parts.iter().filter_map(|(step, result)| match step {
            Step::View(function) => Some(format!("view!({function} => {result})")),
            _ => None,
        });
        let all: Vec<String> = own.into_iter().chain(views).collect();
        if all.is_empty() { "_".to_owned() } else { all.join(" and ") }
    }

    fn constructor(
        &self,
        position: PositionId,
        choice: ChoiceId,
        parts: &[(&Step, String)],
    ) -> String {
        let fields = parts.iter().filter_map(|(step, text)| match step {
            Step::Field(_, label) => Some((label, text.as_str())),
            _ => None,
        });
        let field = |label: Label| fields.clone().find(|it| *it.0 == label).map_or("_", |it| it.1);
        let spelling = &self.table.spellings[&(position, choice)];
        let head = &spelling.head;
        match spelling.fields {
            _ if self.table.tree[choice] == Choice::Call => field(Label::Index(0)).to_owned(),
            Fields::None => head.clone(),
            Fields::Named => {
                let named = fields.clone().map(|(label, text)| format!("{label}: {text}, "));
                format!("{head} {{ {}.. }}", named.collect::<String>())
            }
            Fields::Numbered(arity) => {
                let (mut front, mut back) = (arity.unwrap_or(0), 0);
                for (label, _) in fields.clone() {
                    match *label {
                        Label::Index(index) => front = front.max(index + 1),
                        Label::FromEnd(index) => back = back.max(index + 1),
                        Label::Name(_) => {}
                    }
                }
                let mut all: Vec<&str> =
                    (0..front).map(|index| field(Label::Index(index))).collect();
                all.extend(arity.is_none().then_some(".."));
                all.extend((0..back).rev().map(|index| field(Label::FromEnd(index))));
                let comma = if head.is_empty() && arity == Some(1) { "," } else { "" };
                format!("{head}({}{comma})", all.join(", "))
            }
        }
    }
}

fn vector(lengths: Interval, parts: &[(&Step, String)]) -> String {
    let length = lengths.least_length();
    let mut elements = vec!["_"; length];
    let mut rest_at = length;
    for (step, text) in parts {
        match **step {
            Step::Front(index) if index < length => elements[index] = text,
            Step::Back(index) if index < length => {
                elements[length - 1 - index] = text;
                rest_at = rest_at.min(length - 1 - index);
            }
            _ => {}
        }
    }
    if lengths.is_open_ended() {
        elements.insert(rest_at, "..");
    }
    format!("[{}]", elements.join(", "))
}
