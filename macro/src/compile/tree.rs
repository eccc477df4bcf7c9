//! Decision trees (MacQueen §17–24, Jacobs §3): no answer is ever forgotten or asked for again.
//!
//! Each step makes a test that the first live rule needs, and solves one subproblem for each
//! outcome. Equal subproblems are solved once, which makes the tree a graph.

use super::and_or::PositionId;
use super::choice::ChoiceId;
use super::graph::{Node, NodeId, Switch};
use super::interner::Map;
use super::rows::{Compiler, OverBudget, Row};
use super::table::Alternative;

/// Chooses the next switch.
pub trait Chooser {
    /// The first row has a test left. `after` is the position of the switch that led here.
    fn choose(
        &mut self,
        compiler: &mut Compiler<'_>,
        rows: &[Row],
        after: Option<PositionId>,
    ) -> Result<(PositionId, Vec<ChoiceId>), OverBudget>;
}

/// A node whose successors are not built yet.
enum Plan {
    Notes(Vec<Alternative>),
    Guard(usize),
    Switch(PositionId, Vec<ChoiceId>),
}

enum Task {
    Solve { rows: Vec<Row>, after: Option<PositionId> },
    Finish { rows: Vec<Row>, plan: Plan, successors: usize },
}

/// Builds the graph for `rows`, which goes on to `fail` where none matches.
///
/// A path can be as long as the table, so this keeps its own stack.
pub fn build(
    compiler: &mut Compiler<'_>,
    rows: Vec<Row>,
    fail: NodeId,
    chooser: &mut dyn Chooser,
) -> Result<NodeId, OverBudget> {
    let mut solved: Map<Vec<Row>, NodeId> = Map::default();
    solved.insert(Vec::new(), fail);
    let mut tasks = vec![Task::Solve { rows, after: None }];
    let mut results = Vec::new();
    while let Some(task) = tasks.pop() {
        compiler.check_budget()?;
        match task {
            Task::Solve { rows, after } => {
                if let Some(node) = accept(compiler, &rows).or_else(|| solved.get(&rows).copied()) {
                    results.push(node);
                    continue;
                }
                let (plan, subproblems) = plan(compiler, &rows, after, chooser)?;
                let after =
                    if let Plan::Switch(position, _) = plan { Some(position) } else { None };
                tasks.push(Task::Finish { rows, plan, successors: subproblems.len() });
                tasks.extend(subproblems.into_iter().rev().map(|rows| Task::Solve { rows, after }));
            }
            Task::Finish { rows, plan, successors } => {
                let successors = results.split_off(results.len() - successors);
                let node = finish(compiler, plan, &successors);
                solved.insert(rows, node);
                results.push(node);
            }
        }
    }
    Ok(results[0])
}

fn accept(compiler: &mut Compiler<'_>, rows: &[Row]) -> Option<NodeId> {
    let &first = rows.first()?;
    if !compiler.formulas.holds(first.formula) || compiler.is_guarded(first) {
        return None;
    }
    let (notes, _) = compiler.formulas.take_notes(&compiler.table.tree, first.formula);
    let accept = compiler.graph.add(Node::Accept(first.rule));
    Some(compiler.graph.add_notes(&notes, accept))
}

fn plan(
    compiler: &mut Compiler<'_>,
    rows: &[Row],
    after: Option<PositionId>,
    chooser: &mut dyn Chooser,
) -> Result<(Plan, Vec<Vec<Row>>), OverBudget> {
    compiler.formulas.work += rows.len();
    let first = rows[0];
    // Noting an alternative at once lets the subproblems after it be equal again.
    let (notes, formula) = compiler.formulas.take_notes(&compiler.table.tree, first.formula);
    if !notes.is_empty() {
        let mut rest = rows.to_vec();
        rest[0].formula = formula;
        return Ok((Plan::Notes(notes), vec![rest]));
    }
    if compiler.formulas.holds(formula) {
        return Ok((Plan::Guard(first.rule), vec![rows[1..].to_vec()]));
    }
    let (position, split) = match compiler.split_list(rows) {
        Some(list) => list,
        None => {
            let (position, choices) = chooser.choose(compiler, rows, after)?;
            (position, compiler.split(rows, position, &choices)?)
        }
    };
    let (choices, mut subproblems): (Vec<_>, Vec<_>) = split.branches.into_iter().unzip();
    subproblems.extend(split.default);
    Ok((Plan::Switch(position, choices), subproblems))
}

fn finish(compiler: &mut Compiler<'_>, plan: Plan, successors: &[NodeId]) -> NodeId {
    match plan {
        Plan::Notes(notes) => compiler.graph.add_notes(&notes, successors[0]),
        Plan::Guard(rule) => compiler.graph.add(Node::Guard { rule, otherwise: successors[0] }),
        Plan::Switch(position, choices) => {
            let default = successors.get(choices.len()).copied();
            let branches = choices.into_iter().zip(successors.iter().copied()).collect();
            compiler.graph.add_switch(compiler.tree(), Switch { position, branches, default })
        }
    }
}
