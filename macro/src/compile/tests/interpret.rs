//! Runs a decision graph, or its layout, the way that the emitted code does.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::{self, Break, Continue};

use super::naive::Visit;
use super::value::Value;
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::choice::ChoiceId;
use crate::compile::graph::{Graph, Node, NodeId};
use crate::compile::layout::{Layout, Opened, Statement};
use crate::compile::table::{Alternative, Kind, Pattern, PatternId, Table};

#[derive(Debug, Default)]
pub struct Trace {
    pub visits: Vec<Visit>,
    /// The position of each switch that was passed.
    pub tested: Vec<PositionId>,
}

struct Machine<'a> {
    table: &'a Table,
    graph: &'a Graph,
    value: &'a Value,
    /// For each or-pattern, the alternatives noted so far.
    notes: BTreeMap<PatternId, Vec<usize>>,
    /// The positions whose slots a layout has filled.
    slots: BTreeSet<PositionId>,
    trace: Trace,
}

/// Stops at a switch on an undefined part of the value, as the program would.
pub fn run_graph(table: &Table, graph: &Graph, value: &Value) -> Trace {
    let mut machine = Machine::new(table, graph, value);
    let mut next = Some(graph.root);
    while let Some(id) = next {
        next = machine.step(&graph[id]);
    }
    machine.trace
}

pub fn run_layout(table: &Table, graph: &Graph, layout: &Layout, value: &Value) -> Trace {
    let mut machine = Machine::new(table, graph, value);
    assert_eq!(machine.run(layout, &layout.statements), Break(None), "the code has no end");
    machine.trace
}

impl<'a> Machine<'a> {
    fn new(table: &'a Table, graph: &'a Graph, value: &'a Value) -> Self {
        let (notes, slots, trace) = Default::default();
        Self { table, graph, value, notes, slots, trace }
    }

    fn step(&mut self, node: &Node) -> Option<NodeId> {
        match node {
            Node::Fail => None,
            Node::Accept(rule) => {
                self.visit(*rule);
                None
            }
            Node::Guard { rule, otherwise } => {
                self.visit(*rule);
                Some(*otherwise)
            }
            Node::Note { alternative, next } => {
                self.note(*alternative);
                Some(*next)
            }
            Node::Switch(switch) => {
                if *self.value.at(&self.table.tree, switch.position) == Value::Undefined {
                    return None;
                }
                self.trace.tested.push(switch.position);
                let taken = switch.branches.iter().find(|it| self.takes(switch.position, it.0));
                Some(taken.map(|it| it.1).or(switch.default).expect("a switch lacks its default"))
            }
        }
    }

    /// Breaks with the label of a jump, or with none at the end of the match.
    fn run(&mut self, layout: &Layout, statements: &[Statement]) -> ControlFlow<Option<NodeId>> {
        for statement in statements {
            match statement {
                Statement::Block { label, body } => match self.run(layout, body) {
                    Break(Some(target)) if target == *label => {}
                    Continue(()) => panic!("a block has no end"),
                    other => return other,
                },
                Statement::Jump(label) => return Break(Some(*label)),
                Statement::Fail => return Break(None),
                Statement::Accept(rule) | Statement::Guard(rule) => {
                    self.fetch_bindings(&self.table.rules[*rule].pattern);
                    self.visit(*rule);
                    if matches!(statement, Statement::Accept(_)) {
                        return Break(None);
                    }
                }
                Statement::Note(alternative) => {
                    self.fetch_bindings(side(self.table, *alternative));
                    self.note(*alternative);
                }
                Statement::Switch { position, arms } => {
                    self.look(layout, *position);
                    let takes = |&choice: &ChoiceId| self.takes(*position, choice);
                    if let Some(arm) = arms.iter().find(|arm| arm.choices.iter().any(takes)) {
                        self.open(layout, &arm.opens);
                        self.run(layout, &arm.body)?;
                        panic!("an arm has no end");
                    }
                }
                Statement::Require { position, choice, opens, otherwise } => {
                    self.look(layout, *position);
                    if !self.takes(*position, *choice) {
                        self.run(layout, otherwise)?;
                        panic!("an `else` has no end");
                    }
                    self.open(layout, opens);
                }
            }
        }
        Continue(())
    }

    fn takes(&self, position: PositionId, choice: ChoiceId) -> bool {
        self.value.at(&self.table.tree, position).takes(&self.table.tree[choice])
    }

    fn note(&mut self, alternative: Alternative) {
        self.notes.entry(alternative.or).or_default().push(alternative.index);
    }

    fn open(&mut self, layout: &Layout, parts: &[Opened]) {
        for &Opened { position, is_bound } in parts {
            // This panics if the value has no such part.
            self.value.at(&self.table.tree, position);
            self.slots.extend((is_bound || layout.hoisted.contains(&position)).then_some(position));
        }
    }

    fn look(&mut self, layout: &Layout, position: PositionId) {
        self.fetch(layout, self.table.tree.input(position));
        self.trace.tested.push(position);
    }

    fn fetch(&self, layout: &Layout, position: PositionId) {
        assert!(!layout.hoisted.contains(&position) || self.slots.contains(&position));
    }

    fn fetch_bindings(&self, pattern: &Pattern) {
        for Pattern { position, .. } in pattern.direct_bindings() {
            assert!(*position == ROOT || self.slots.contains(position));
        }
    }

    fn visit(&mut self, rule: usize) {
        let is_enumerated = self.graph.enumerated.contains(&rule);
        let ways = self.bindings(&self.table.rules[rule].pattern, is_enumerated);
        self.trace.visits.extend(ways.into_iter().map(|bindings| Visit { rule, bindings }));
    }

    /// The bindings of the alternatives that were noted last, or of each way through all the notes.
    fn bindings(&self, pattern: &Pattern, is_enumerated: bool) -> Vec<Vec<PatternId>> {
        let of = |part| self.bindings(part, is_enumerated);
        let noted = self.notes.get(&pattern.id).map_or(&[][..], Vec::as_slice);
        match &pattern.kind {
            Kind::Not(_) => vec![Vec::new()],
            Kind::Or(sides) if is_enumerated => {
                noted.iter().flat_map(|&index| of(&sides[index])).collect()
            }
            Kind::Or(_) if !pattern.binds() => vec![Vec::new()],
            Kind::Or(sides) => of(&sides[*noted.last().expect("no alternative was noted")]),
            kind => {
                let own = Vec::from_iter(matches!(kind, Kind::Bind(_)).then_some(pattern.id));
                pattern.parts().iter().map(of).fold(vec![own], |left, right| {
                    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
                    pairs.map(|(a, b)| [&a[..], b].concat()).collect()
                })
            }
        }
    }
}

fn side(table: &Table, alternative: Alternative) -> &Pattern {
    let mut ors = table.rules.iter().flat_map(|rule| rule.pattern.or_patterns());
    &ors.find(|(or, _)| or.id == alternative.or).unwrap().0.parts()[alternative.index]
}

/// What rustc would check of the code, on the paths that no value takes too: each position and
/// label is in scope where it is used. Gives the rule of each guard that stands in the code.
pub fn check_scopes(table: &Table, layout: &Layout) -> Vec<usize> {
    let mut guards = Vec::new();
    let positions = layout.hoisted.iter().copied().chain([ROOT]).collect();
    Scope { table, positions, labels: Vec::new() }.check(&layout.statements, &mut guards);
    guards
}

#[derive(Clone)]
struct Scope<'a> {
    table: &'a Table,
    positions: BTreeSet<PositionId>,
    labels: Vec<NodeId>,
}

impl Scope<'_> {
    fn check(mut self, statements: &[Statement], guards: &mut Vec<usize>) {
        let table = self.table;
        for statement in statements {
            let bound = |pattern: &Pattern| {
                pattern.direct_bindings().iter().map(|binding| binding.position).collect()
            };
            let used: Vec<PositionId> = match statement {
                Statement::Accept(rule) | Statement::Guard(rule) => {
                    bound(&table.rules[*rule].pattern)
                }
                Statement::Note(alternative) => bound(side(table, *alternative)),
                // A view is never in scope itself, so only `Require` can call one.
                Statement::Switch { position, .. } => vec![*position],
                Statement::Require { position, .. } => vec![table.tree.input(*position)],
                _ => Vec::new(),
            };
            assert!(used.iter().all(|it| self.positions.contains(it)), "{used:?} is not open");
            match statement {
                Statement::Block { label, body } => {
                    let mut inner = self.clone();
                    inner.labels.push(*label);
                    inner.check(body, guards);
                }
                Statement::Jump(label) => assert!(self.labels.contains(label)),
                Statement::Guard(rule) => guards.push(*rule),
                Statement::Switch { arms, .. } => {
                    for arm in arms {
                        let mut inner = self.clone();
                        inner.positions.extend(arm.opens.iter().map(|it| it.position));
                        inner.check(&arm.body, guards);
                    }
                }
                Statement::Require { opens, otherwise, .. } => {
                    self.clone().check(otherwise, guards);
                    self.positions.extend(opens.iter().map(|it| it.position));
                }
                Statement::Fail | Statement::Accept(_) | Statement::Note(_) => {}
            }
        }
    }
}
