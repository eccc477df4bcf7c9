//! The decision graph that every strategy yields. Equal subgraphs are one node (Jacobs §5).

use std::ops::Index;

use super::and_or::{AndOrTree, PositionId};
use super::choice::{self, ChoiceId};
use super::interner::{Interner, id};
use super::table::Alternative;

id! {
    /// A [`Node`]. Its id is above those of its successors.
    NodeId
}

pub const FAIL: NodeId = NodeId(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// No rule matches.
    Fail,
    Accept(usize),
    /// Accepts the rule if its guard passes.
    Guard {
        rule: usize,
        otherwise: NodeId,
    },
    /// Records that an alternative matched, for the bindings in it.
    Note {
        alternative: Alternative,
        next: NodeId,
    },
    Switch(Switch),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Switch {
    pub position: PositionId,
    /// The first that holds is taken.
    pub branches: Vec<(ChoiceId, NodeId)>,
    /// Absent where the branches cover every value of every type.
    pub default: Option<NodeId>,
}

impl Node {
    pub fn successors(&self) -> Vec<NodeId> {
        match self {
            Self::Fail | Self::Accept(_) => Vec::new(),
            Self::Guard { otherwise: next, .. } | Self::Note { next, .. } => vec![*next],
            Self::Switch(switch) => {
                // Unoptimised, a chain of iterators is much slower.
                let mut all = Vec::with_capacity(switch.branches.len() + 1);
                for &(_, next) in &switch.branches {
                    all.push(next);
                }
                all.extend(switch.default);
                all
            }
        }
    }
}

pub struct Graph {
    nodes: Interner<NodeId, Node>,
    pub root: NodeId,
    /// Rules for which *every* matching alternative is noted. Their guards loop over the notes.
    pub enumerated: Vec<usize>,
    /// Whether the table was cut at a guard and its parts were compiled one by one.
    pub is_cut: bool,
}

impl Default for Graph {
    fn default() -> Self {
        let mut nodes = Interner::default();
        let root = nodes.intern(Node::Fail);
        Self { nodes, root, enumerated: Vec::new(), is_cut: false }
    }
}

/// What graphs are compared by, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measures {
    pub switches: usize,
    /// Whether two edges lead to the same rule.
    pub copies_a_rule: bool,
    /// The most switches that one value can pass.
    pub longest_path: usize,
    pub edges: usize,
}

impl Graph {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.intern(node)
    }

    pub fn add_notes(&mut self, notes: &[Alternative], next: NodeId) -> NodeId {
        notes
            .iter()
            .rev()
            .fold(next, |next, &alternative| self.add(Node::Note { alternative, next }))
    }

    /// Adds a switch, less the branches that decide nothing.
    pub fn add_switch(&mut self, tree: &AndOrTree, mut switch: Switch) -> NodeId {
        let position = switch.position;
        let Some(default) = switch.default else {
            let first = switch.branches[0].1;
            let is_idle = tree[position].children.is_empty()
                && switch.branches.iter().all(|&(_, next)| next == first);
            return if is_idle { first } else { self.add(Node::Switch(switch)) };
        };
        while switch.branches.pop_if(|(_, next)| *next == default).is_some() {}
        let is_exclusive = tree.is_exclusive(position)
            && switch.branches.iter().all(|&(choice, _)| !tree.is_loner(position, choice));
        if is_exclusive {
            switch.branches.retain(|&(_, next)| next != default);
        }
        if switch.branches.is_empty() { default } else { self.add(Node::Switch(switch)) }
    }

    /// One more than the highest id.
    pub fn len(&self) -> usize {
        self.nodes.values().len()
    }

    /// The nodes that the root reaches, each before its successors.
    pub fn reachable(&self) -> Vec<NodeId> {
        let mut is_reached = vec![false; self.len()];
        is_reached[self.root.0] = true;
        let mut order = Vec::new();
        for id in (0..=self.root.0).rev().map(NodeId) {
            if is_reached[id.0] {
                order.push(id);
                self[id].successors().iter().for_each(|next| is_reached[next.0] = true);
            }
        }
        order
    }

    /// For each node, how many edges lead to it.
    pub fn parent_counts(&self, order: &[NodeId]) -> Vec<usize> {
        let mut counts = vec![0; self.len()];
        for &id in order {
            self[id].successors().iter().for_each(|next| counts[next.0] += 1);
        }
        counts
    }

    /// Merges each run of tests of one position back into one switch (Jacobs §5).
    pub fn merge_switches(&self, tree: &AndOrTree) -> Self {
        let order = self.reachable();
        let parents = self.parent_counts(&order);
        let mut is_absorbed = vec![false; self.len()];
        let mut runs = Vec::new();
        for id in order {
            if is_absorbed[id.0] {
                continue;
            }
            let mut node = self[id].clone();
            while let Node::Switch(switch) = &mut node {
                let Some(next) = switch.default.filter(|next| parents[next.0] == 1) else { break };
                let Node::Switch(tail) = &self[next] else { break };
                if !can_merge(tree, switch, tail) {
                    break;
                }
                is_absorbed[next.0] = true;
                switch.branches.extend(&tail.branches);
                switch.default = tail.default;
            }
            runs.push((id, node));
        }

        let mut merged =
            Self { enumerated: self.enumerated.clone(), is_cut: self.is_cut, ..Self::default() };
        let mut new_ids = vec![FAIL; self.len()];
        for (id, mut node) in runs.into_iter().rev() {
            match &mut node {
                Node::Fail | Node::Accept(_) => {}
                Node::Guard { otherwise: next, .. } | Node::Note { next, .. } => {
                    *next = new_ids[next.0]
                }
                Node::Switch(switch) => {
                    if choice::exhaust(switch.branches.iter().map(|&(choice, _)| &tree[choice])) {
                        switch.default = None;
                    }
                    let branches = switch.branches.iter_mut().map(|(_, next)| next);
                    branches.chain(&mut switch.default).for_each(|next| *next = new_ids[next.0]);
                }
            }
            new_ids[id.0] = merged.add(node);
        }
        merged.root = new_ids[self.root.0];
        merged
    }

    /// A switch on a tuple or a view has one way out. It decides nothing, and does not count.
    pub fn measures(&self, tree: &AndOrTree) -> Measures {
        let mut longest = vec![0; self.len()];
        let (mut switches, mut edges) = (0, 0);
        let order = self.reachable();
        for &id in order.iter().rev() {
            let successors = self[id].successors();
            let decides =
                matches!(&self[id], Node::Switch(it) if !tree[it.branches[0].0].always_holds());
            let below = successors.iter().map(|next| longest[next.0]).max().unwrap_or(0);
            longest[id.0] = below + usize::from(decides);
            switches += usize::from(decides);
            edges += successors.len();
        }
        let parents = self.parent_counts(&order);
        let copies_a_rule =
            order.iter().any(|&id| matches!(self[id], Node::Accept(_)) && parents[id.0] > 1);
        Measures { switches, copies_a_rule, longest_path: longest[self.root.0], edges }
    }
}

/// A constant beside slice patterns is compared with the vector, not with its length.
fn can_merge(tree: &AndOrTree, head: &Switch, tail: &Switch) -> bool {
    let tests_length = |it: &Switch| matches!(tree[it.branches[0].0], choice::Choice::Lengths(_));
    head.position == tail.position && tests_length(head) == tests_length(tail)
}

impl Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}
