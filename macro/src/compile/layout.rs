//! Turns a decision graph into nested blocks and forward jumps, which is all the `goto` Rust has.
//!
//! A node with several parents is a *join*. Its code follows a labelled block that holds every
//! jump to it, placed at the nearest node that all paths to it pass:
//!
//! ```text
//! 'join: {
//!     switch a { A => { switch b { B => accept 1 } break 'join } _ => {} }
//!     switch c { C => accept 2, _ => {} }
//!     break 'join
//! }
//! code of the join
//! ```
//!
//! Only the positions that something later needs are taken out of their parents (MacQueen §40–42).

use std::collections::BTreeSet;

use super::and_or::{PositionId, ROOT};
use super::choice::ChoiceId;
use super::graph::{FAIL, Graph, Node, NodeId, Switch};
use super::interner::Map;
use super::position_set::PositionSet;
use super::table::{Alternative, Pattern, Table};

/// rustc parses nested blocks by recursion, on a stack of fixed size.
const DEEPEST_NESTING: usize = 150;

type Positions = BTreeSet<PositionId>;

pub struct Layout {
    /// Every path through these ends in a jump, an accepted rule or failure.
    pub statements: Vec<Statement>,
    /// Positions that are opened inside a block and used after it.
    pub hoisted: Positions,
}

pub enum Statement {
    Block {
        label: NodeId,
        body: Vec<Statement>,
    },
    /// Leaves the block with this label.
    Jump(NodeId),
    Fail,
    Accept(usize),
    /// Goes on to the next statement if the guard fails.
    Guard(usize),
    Note(Alternative),
    /// Goes on to the next statement if no arm is taken.
    Switch {
        position: PositionId,
        arms: Vec<Arm>,
    },
    /// Goes on to the next statement if the choice holds.
    Require {
        position: PositionId,
        choice: ChoiceId,
        opens: Vec<Opened>,
        otherwise: Vec<Statement>,
    },
}

pub struct Arm {
    pub choices: Vec<ChoiceId>,
    pub opens: Vec<Opened>,
    pub body: Vec<Statement>,
}

/// A part that is taken out of its parent.
#[derive(Clone, Copy)]
pub struct Opened {
    pub position: PositionId,
    /// Whether a rule that is still live binds it. If not, it is only tested.
    pub is_bound: bool,
}

impl Layout {
    /// `None` if the blocks would nest too deeply.
    pub fn of(table: &Table, graph: &Graph) -> Option<Self> {
        let order = graph.reachable();
        let mut builder = Builder::new(table, graph);
        for &id in order.iter().rev() {
            builder.survey(id);
        }
        builder.find_joins(&order);
        let statements = builder.code(graph.root, 0).filter(|it| depth(it) <= DEEPEST_NESTING)?;
        let mut hoisted = Positions::new();
        builder.find_hoisted(&statements, PositionSet::from_iter([ROOT]), &mut hoisted);
        Some(Self { statements, hoisted })
    }
}

impl Statement {
    pub fn blocks(&self) -> Vec<&[Self]> {
        match self {
            Self::Block { body, .. } | Self::Require { otherwise: body, .. } => vec![body],
            Self::Switch { arms, .. } => arms.iter().map(|arm| &arm.body[..]).collect(),
            _ => Vec::new(),
        }
    }
}

fn depth(statements: &[Statement]) -> usize {
    statements.iter().flat_map(Statement::blocks).map(|block| 1 + depth(block)).max().unwrap_or(0)
}

fn bound_in(pattern: &Pattern) -> impl Iterator<Item = PositionId> + '_ {
    pattern.direct_bindings().into_iter().map(|binding| binding.position)
}

struct Builder<'a> {
    table: &'a Table,
    graph: &'a Graph,
    alternatives: Map<Alternative, &'a Pattern>,
    /// For each node, the positions that must have been opened before it.
    needs: Vec<PositionSet>,
    /// For each node, the positions that it or a later one binds.
    binds: Vec<PositionSet>,
    is_join: Vec<bool>,
    /// For each node, the joins placed after its code. Each comes with the first piece that jumps
    /// to it, where piece 0 is the node's own code and piece `n` is that of the `n`th join.
    joins: Vec<Vec<(NodeId, usize)>>,
}

impl<'a> Builder<'a> {
    fn new(table: &'a Table, graph: &'a Graph) -> Self {
        let mut alternatives = Map::default();
        for (or, _) in table.rules.iter().flat_map(|rule| rule.pattern.or_patterns()) {
            let sides = or.parts().iter().enumerate();
            alternatives.extend(sides.map(|(index, it)| (Alternative { or: or.id, index }, it)));
        }
        Self {
            table,
            graph,
            alternatives,
            needs: vec![PositionSet::default(); graph.len()],
            binds: vec![PositionSet::default(); graph.len()],
            is_join: vec![false; graph.len()],
            joins: vec![Vec::new(); graph.len()],
        }
    }

    /// Finds what a node needs and binds, once that is known of its successors.
    fn survey(&mut self, id: NodeId) {
        let mut binds: PositionSet = match &self.graph[id] {
            Node::Accept(rule) | Node::Guard { rule, .. } => {
                bound_in(&self.table.rules[*rule].pattern).collect()
            }
            Node::Note { alternative, .. } => bound_in(self.alternatives[alternative]).collect(),
            Node::Fail | Node::Switch(_) => PositionSet::default(),
        };
        let mut needs = binds.clone();
        for (edge, next) in self.graph[id].successors().into_iter().enumerate() {
            let mut left = self.needs[next.0].clone();
            if let Node::Switch(Switch { position, branches, .. }) = &self.graph[id] {
                if let Some(&(choice, _)) = branches.get(edge) {
                    self.opens(*position, choice, next)
                        .iter()
                        .for_each(|it| left.remove(it.position));
                }
                left.insert(self.table.tree.input(*position));
            }
            needs.add_all(&left);
            binds.add_all(&self.binds[next.0]);
        }
        (self.needs[id.0], self.binds[id.0]) = (needs, binds);
    }

    /// The parts that `choice` opens and that `next` needs.
    fn opens(&self, parent: PositionId, choice: ChoiceId, next: NodeId) -> Vec<Opened> {
        let (tree, mut opens) = (&self.table.tree, Vec::new());
        for &position in &tree[parent].children {
            if self.needs[next.0].contains(position) && tree.opens(choice, position) {
                opens.push(Opened { position, is_bound: self.binds[next.0].contains(position) });
            }
        }
        opens
    }

    /// The arms of a switch, without their bodies. Neighbours that open nothing may share one.
    fn arms(&self, switch: &Switch) -> Vec<(Arm, NodeId)> {
        let mut arms: Vec<(Arm, NodeId)> = Vec::new();
        for &(choice, next) in &switch.branches {
            let opens = self.opens(switch.position, choice, next);
            match arms.last_mut() {
                Some((last, target))
                    if *target == next && opens.is_empty() && last.opens.is_empty() =>
                {
                    last.choices.push(choice);
                }
                _ => arms.push((Arm { choices: vec![choice], opens, body: Vec::new() }, next)),
            }
        }
        arms
    }

    fn find_joins(&mut self, order: &[NodeId]) {
        let mut parents: Vec<Vec<NodeId>> = vec![Vec::new(); self.graph.len()];
        let mut dominator = vec![self.graph.root; self.graph.len()];
        let mut piece = vec![0; self.graph.len()];
        for &id in order {
            // A node's dominators have higher ids, so the lower of two climbs.
            let common = |mut a: NodeId, mut b: NodeId| {
                while a != b {
                    (a, b) = (dominator[a.min(b).0], a.max(b));
                }
                a
            };
            let home = parents[id.0].iter().copied().reduce(common).unwrap_or(id);
            dominator[id.0] = home;
            // Copying a leaf is as short as jumping to it.
            if parents[id.0].len() > 1 && !matches!(self.graph[id], Node::Fail | Node::Accept(_)) {
                let piece_of = |&(mut parent): &NodeId| {
                    while parent != home && dominator[parent.0] != home {
                        parent = dominator[parent.0];
                    }
                    if parent == home { 0 } else { piece[parent.0] }
                };
                let first = parents[id.0].iter().map(piece_of).min().unwrap_or(0);
                self.is_join[id.0] = true;
                self.joins[home.0].push((id, first));
                piece[id.0] = self.joins[home.0].len();
            }
            let successors = match &self.graph[id] {
                Node::Switch(it) => {
                    self.arms(it).iter().map(|arm| arm.1).chain(it.default).collect()
                }
                other => other.successors(),
            };
            successors.iter().for_each(|next| parents[next.0].push(id));
        }
    }

    /// Collects the positions that `statements` use where their variables are not in `scope`.
    fn find_hoisted(
        &self,
        statements: &[Statement],
        mut scope: PositionSet,
        found: &mut Positions,
    ) {
        for statement in statements {
            let mut note = |used: PositionId| {
                if !scope.contains(used) {
                    found.insert(used);
                }
            };
            match statement {
                Statement::Accept(rule) | Statement::Guard(rule) => {
                    bound_in(&self.table.rules[*rule].pattern).for_each(note);
                }
                Statement::Note(side) => bound_in(self.alternatives[side]).for_each(note),
                Statement::Switch { position, .. } | Statement::Require { position, .. } => {
                    note(self.table.tree.input(*position));
                }
                Statement::Block { .. } | Statement::Jump(_) | Statement::Fail => {}
            }
            match statement {
                Statement::Block { body, .. } => self.find_hoisted(body, scope.clone(), found),
                Statement::Switch { arms, .. } => {
                    for Arm { opens, body, .. } in arms {
                        let mut inner = scope.clone();
                        opens.iter().for_each(|it| inner.insert(it.position));
                        self.find_hoisted(body, inner, found);
                    }
                }
                Statement::Require { opens, otherwise, .. } => {
                    self.find_hoisted(otherwise, scope.clone(), found);
                    opens.iter().for_each(|it| scope.insert(it.position));
                }
                _ => {}
            }
        }
    }

    /// The code for an edge to `id`.
    fn edge(&self, id: NodeId, depth: usize) -> Option<Vec<Statement>> {
        if self.is_join[id.0] { Some(vec![Statement::Jump(id)]) } else { self.code(id, depth + 1) }
    }

    /// The code of a node and its joins. What comes last is appended in a loop, so that a long
    /// chain of tests nests neither here nor in the expansion.
    fn code(&self, mut id: NodeId, depth: usize) -> Option<Vec<Statement>> {
        if depth > DEEPEST_NESTING {
            return None;
        }
        let mut statements = Vec::new();
        loop {
            let start = statements.len();
            let next = self.own_code(id, depth, &mut statements)?;
            let joins = &self.joins[id.0];
            match next {
                Some(next) if joins.is_empty() && !self.is_join[next.0] => {
                    id = next;
                    continue;
                }
                Some(next) => statements.extend(self.edge(next, depth)?),
                None => {}
            }
            // Where each piece starts. Wrapping pieces in a block moves their starts to the
            // block's.
            let mut starts = vec![start];
            for (index, &(label, first)) in joins.iter().enumerate() {
                let body = statements.split_off(starts[first]);
                starts[first..].fill(statements.len());
                statements.push(Statement::Block { label, body });
                starts.push(statements.len());
                if index + 1 < joins.len() {
                    statements.extend(self.code(label, depth + 1)?);
                }
            }
            match joins.last() {
                Some(&(last, _)) => id = last,
                None => return Some(statements),
            }
        }
    }

    /// Appends the statement of one node, and gives the node that it falls through to.
    fn own_code(
        &self,
        id: NodeId,
        depth: usize,
        out: &mut Vec<Statement>,
    ) -> Option<Option<NodeId>> {
        let (statement, next) = match &self.graph[id] {
            Node::Fail => (Statement::Fail, None),
            Node::Accept(rule) => (Statement::Accept(*rule), None),
            Node::Guard { rule, otherwise } => (Statement::Guard(*rule), Some(*otherwise)),
            Node::Note { alternative, next } => (Statement::Note(*alternative), Some(*next)),
            Node::Switch(switch) => self.switch(switch, depth)?,
        };
        out.push(statement);
        if let (Node::Switch(_), None) = (&self.graph[id], next) {
            out.push(Statement::Fail);
        }
        Some(next)
    }

    fn switch(&self, switch: &Switch, depth: usize) -> Option<(Statement, Option<NodeId>)> {
        let position = switch.position;
        let is_short = |id: NodeId| {
            self.is_join[id.0] || matches!(self.graph[id], Node::Fail | Node::Accept(_))
        };
        let mut arms = self.arms(switch);
        if let [(choice, next)] = switch.branches[..] {
            if switch.default.is_none_or(|default| is_short(default) && !is_short(next)) {
                let opens = arms.remove(0).0.opens;
                let otherwise = self.edge(switch.default.unwrap_or(FAIL), depth)?;
                return Some((
                    Statement::Require { position, choice, opens, otherwise },
                    Some(next),
                ));
            }
        }
        let mut default = switch.default;
        if default.is_none() && arms.len() > 1 {
            // The last arm of a complete switch needs no test.
            default = arms.pop_if(|(arm, _)| arm.opens.is_empty()).map(|(_, next)| next);
        }
        let fill = |(arm, next): (Arm, NodeId)| Some(Arm { body: self.edge(next, depth)?, ..arm });
        let arms = arms.into_iter().map(fill).collect::<Option<_>>()?;
        Some((Statement::Switch { position, arms }, default))
    }
}
