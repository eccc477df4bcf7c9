//! Missing cases and redundant rules, as far as they hold whatever the types are.
//!
//! They are read off one decision tree that is built the same way under every strategy (Jacobs §5):
//! a rule with no leaf is redundant, and a path to failure is a missing case. The rest is left to
//! rustc, through the mirror check.

use std::collections::BTreeSet;

use super::formula::{FALSE, Notes};
use super::graph::{FAIL, Graph, Node};
use super::heuristic::Heuristic;
use super::rows::{Compiler, Row};
use super::strategy::budget;
use super::table::{Alternative, Guard, PatternId, Table};
use super::{tree, witness};

#[derive(Debug, PartialEq, Eq)]
pub struct Findings {
    pub coverage: Coverage,
    pub redundant: Vec<Redundant>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Coverage {
    Complete,
    /// A pattern for values that no rule matches.
    Missing(String),
    /// The answer depends on types, or was too dear to find.
    Unknown,
    /// It depends on types, and rustc would list more missing cases than fit in memory.
    TooLarge,
}

/// A rule or alternative that can never be the first to match.
#[derive(Debug, PartialEq, Eq)]
pub struct Redundant {
    pub rule: usize,
    pub pattern: PatternId,
    /// Earlier rules, or earlier alternatives, that together match all it does.
    pub covered_by: Vec<PatternId>,
}

/// Finding the covering rules takes a search for each; past this many, findings go without.
const MOST_EXPLAINED: usize = 20;

const MOST_WAYS_TO_FAIL: usize = 100_000;

impl Findings {
    pub fn of(table: &Table) -> Self {
        let Some(graph) = tree_of(table) else {
            return Self::without_search(table);
        };
        let reached = Reached::in_graph(&graph);
        let coverage = if reached.fails {
            let is_too_large = || ways_to_fail(table, &graph) > MOST_WAYS_TO_FAIL;
            let open = || if is_too_large() { Coverage::TooLarge } else { Coverage::Unknown };
            witness::find(table, &graph).map_or_else(open, Coverage::Missing)
        } else {
            Coverage::Complete
        };
        let mut redundant = Vec::new();
        for (index, rule) in table.rules.iter().enumerate() {
            let explains = redundant.len() < MOST_EXPLAINED;
            if !reached.rules.contains(&index) {
                let covered_by = if explains { covering(table, index, None) } else { Vec::new() };
                redundant.push(Redundant { rule: index, pattern: rule.pattern.id, covered_by });
            } else if rule.guard == Guard::None {
                redundant.extend(reached.idle_alternatives(table, index, explains));
            }
        }
        Self { coverage, redundant }
    }

    /// What a catch-all rule tells by itself.
    fn without_search(table: &Table) -> Self {
        let rules = &table.rules;
        let catch_all = rules.iter().position(|it| it.guard == Guard::None && !it.pattern.tests());
        let Some(catch_all) = catch_all else {
            return Self { coverage: Coverage::Unknown, redundant: Vec::new() };
        };
        let covered = |rule: usize| Redundant {
            rule,
            pattern: rules[rule].pattern.id,
            covered_by: vec![rules[catch_all].pattern.id],
        };
        let redundant = (catch_all + 1..rules.len()).map(covered).collect();
        Self { coverage: Coverage::Complete, redundant }
    }
}

/// How often a guard runs does not matter here, so each rule is one row.
fn tree_of(table: &Table) -> Option<Graph> {
    let mut compiler = Compiler::new(table, budget(table));
    let mut rows = Vec::new();
    for rule in 0..table.rules.len() {
        let notes = if table.rules[rule].guard == Guard::None { Notes::All } else { Notes::None };
        let formula = compiler.formulas.of(&table.rules[rule].pattern, notes);
        compiler.push(&mut rows, Row { rule, formula });
    }
    compiler.graph.root = tree::build(&mut compiler, rows, FAIL, &mut Heuristic::Qba).ok()?;
    Some(compiler.graph)
}

/// The paths to failure. Of the constants at one position most combinations cannot hold, so a test
/// of one among several counts only for its larger side.
fn ways_to_fail(table: &Table, graph: &Graph) -> usize {
    let mut ways = vec![0_usize; graph.len()];
    for id in graph.reachable().into_iter().rev() {
        let below = graph[id].successors().into_iter().map(|next| ways[next.0]);
        ways[id.0] = match &graph[id] {
            Node::Fail => 1,
            Node::Switch(it)
                if table.tree.is_loner(it.position, it.branches[0].0)
                    && table.tree[it.position].choices.len() > 1 =>
            {
                below.max().unwrap_or(0)
            }
            _ => below.fold(0, usize::saturating_add),
        };
    }
    ways[graph.root.0]
}

#[derive(Default)]
struct Reached {
    fails: bool,
    rules: BTreeSet<usize>,
    alternatives: BTreeSet<Alternative>,
}

impl Reached {
    fn in_graph(graph: &Graph) -> Self {
        let mut reached = Self::default();
        for id in graph.reachable() {
            match graph[id] {
                Node::Fail => reached.fails = true,
                Node::Accept(rule) | Node::Guard { rule, .. } => reached.rules.extend([rule]),
                Node::Note { alternative, .. } => reached.alternatives.extend([alternative]),
                Node::Switch(_) => {}
            }
        }
        reached
    }

    /// The outermost alternatives of a reachable rule that are never taken.
    fn idle_alternatives(&self, table: &Table, rule: usize, explains: bool) -> Vec<Redundant> {
        let mut idle = Vec::new();
        for (or, within) in table.rules[rule].pattern.or_patterns() {
            if within.is_some_and(|outer| !self.alternatives.contains(&outer)) {
                continue;
            }
            for (index, side) in or.parts().iter().enumerate() {
                let alternative = Alternative { or: or.id, index };
                if self.alternatives.contains(&alternative) {
                    continue;
                }
                let covered_by = if explains && idle.len() < MOST_EXPLAINED {
                    covering(table, rule, Some(alternative))
                } else {
                    Vec::new()
                };
                idle.push(Redundant { rule, pattern: side.id, covered_by });
            }
        }
        idle
    }
}

/// One rule or alternative that covers the redundant one if there is such, else all that take some
/// of its values.
fn covering(table: &Table, rule: usize, alternative: Option<Alternative>) -> Vec<PatternId> {
    let mut compiler = Compiler::new(table, budget(table));
    let pattern = &table.rules[rule].pattern;
    let covered = compiler.formulas.through(pattern, alternative);
    let mut suspects = Vec::new();
    for earlier in table.rules[..rule].iter().filter(|it| it.guard == Guard::None) {
        suspects.push((earlier.pattern.id, compiler.formulas.of(&earlier.pattern, Notes::None)));
    }
    // What stands left of the alternative, or left of one that it stands in, is tried before it.
    let mut inner = alternative;
    for (or, within) in pattern.or_patterns().into_iter().rev() {
        let Some(own) = inner.filter(|it| it.or == or.id) else { continue };
        for (index, side) in or.parts()[..own.index].iter().enumerate() {
            let sibling = Some(Alternative { or: or.id, index });
            suspects.push((side.id, compiler.formulas.through(pattern, sibling)));
        }
        inner = within;
    }
    suspects.retain(|&(_, formula)| !compiler.formulas.exclude(&table.tree, formula, covered));

    let mut is_empty = |formula, taken_away| {
        let outside = compiler.formulas.not(taken_away);
        let formula = compiler.formulas.all(vec![formula, outside]);
        let rows = vec![Row { rule, formula }];
        formula == FALSE || tree::build(&mut compiler, rows, FAIL, &mut Heuristic::Qba) == Ok(FAIL)
    };
    match suspects.iter().find(|&&(_, formula)| is_empty(covered, formula)) {
        Some(&(id, _)) => vec![id],
        None => suspects.into_iter().map(|(id, _)| id).collect(),
    }
}
