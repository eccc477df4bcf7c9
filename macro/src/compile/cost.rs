//! An estimate of how long a graph takes to run, for choosing between graphs of one table.
//!
//! Time goes into mispredicted branches, not into instructions. LLVM turns a wide switch into a
//! jump table, whose target is harder to predict than a few two-way tests, so a chain of wide
//! switches can lose to a longer path of narrow ones.

use super::and_or::AndOrTree;
use super::graph::{Graph, Node};

/// From this many branches on, LLVM builds a jump table.
const JUMP_TABLE_BRANCHES: usize = 4;
/// In two-way tests.
const JUMP_TABLE_COST: f64 = 4.0;

pub fn has_jump_table(graph: &Graph) -> bool {
    graph.reachable().into_iter().any(|id| is_jump_table(&graph[id]))
}

fn is_jump_table(node: &Node) -> bool {
    matches!(node, Node::Switch(switch) if switch.branches.len() >= JUMP_TABLE_BRANCHES)
}

/// The expected cost in two-way tests, if all ways out of a node are equally likely.
pub fn expected(graph: &Graph, tree: &AndOrTree) -> f64 {
    let mut costs = vec![0.0; graph.len()];
    for id in graph.reachable().into_iter().rev() {
        let own = match &graph[id] {
            Node::Switch(switch) if tree[switch.branches[0].0].always_holds() => 0.0,
            node if is_jump_table(node) => JUMP_TABLE_COST,
            Node::Switch(switch) => (switch.branches.len() + 1) as f64 / 2.0,
            Node::Guard { .. } => 1.0,
            Node::Fail | Node::Accept(_) | Node::Note { .. } => 0.0,
        };
        let successors = graph[id].successors();
        let below: f64 = successors.iter().map(|next| costs[next.0]).sum();
        costs[id.0] = own + below / successors.len().max(1) as f64;
    }
    costs[graph.root.0]
}
