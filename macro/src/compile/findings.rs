//! Missing cases and redundant rules, as far as they hold whatever the types are.
//!
//! They are read off one decision tree that is built the same way under every strategy (Jacobs §5):
//! a rule with no leaf is redundant, and a path to failure is a missing case. Where only the types
//! can tell whether a value takes such a path, the finding is a question for rustc.

use super::formula::{FALSE, Notes};
use super::graph::{FAIL, Graph, Node, NodeId};
use super::heuristic::Heuristic;
use super::interner::Map;
use super::paths::{Conditions, Paths, Purpose};
use super::rows::{Compiler, Row};
use super::strategy::budget;
use super::table::{Alternative, Guard, Pattern, PatternId, Table};
use super::tree;

#[derive(Debug, PartialEq, Eq)]
pub struct Findings {
    pub coverage: Coverage,
    pub redundant: Vec<Redundant>,
    /// The rules and alternatives that may be redundant. `None` if rustc is to judge them all.
    pub doubtful: Option<Vec<Doubtful>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Coverage {
    Complete,
    /// A pattern for values that no rule matches.
    Missing(String),
    /// A case is missing if one of these can hold.
    Unknown(Conditions),
    /// The answer is too dear to find, for rustc as well.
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

/// A rule or alternative that is reached only if one of the conditions can hold.
#[derive(Debug, PartialEq, Eq)]
pub struct Doubtful {
    pub rule: usize,
    pub pattern: PatternId,
    pub conditions: Conditions,
}

/// Finding the covering rules takes a search for each; past this many, findings go without.
const MOST_EXPLAINED: usize = 20;

const MOST_WAYS_TO_FAIL: usize = 100_000;

/// How many budgets it may take to learn that rustc can check what the macro could not.
const BUDGETS_FOR_RUSTC: usize = 20;

impl Findings {
    /// Also gives the tree that they were read off, if that is within the budget.
    pub fn with_tree(table: &Table) -> (Self, Option<Graph>) {
        match tree_of(table, budget(table)) {
            Some(graph) => (Self::in_tree(table, &graph), Some(graph)),
            None => (Self::without_search(table), None),
        }
    }

    fn in_tree(table: &Table, graph: &Graph) -> Self {
        let reached = Reached::in_graph(graph);
        let coverage = if reached.fails { coverage(table, graph) } else { Coverage::Complete };
        let paths = Paths::new(table, graph, Purpose::Redundancy);
        let (mut redundant, mut doubtful) = (Vec::new(), Vec::new());
        for (index, rule) in table.rules.iter().enumerate() {
            let (explains, pattern) = (redundant.len() < MOST_EXPLAINED, rule.pattern.id);
            let Some(leaves) = reached.rules.get(&index) else {
                let covered_by = if explains { covering(table, index, None) } else { Vec::new() };
                redundant.push(Redundant { rule: index, pattern, covered_by });
                continue;
            };
            let mut doubt = |pattern: PatternId, nodes: &[NodeId]| {
                let conditions = paths.conditions(nodes).err();
                doubtful.extend(conditions.map(|it| Doubtful {
                    rule: index,
                    pattern,
                    conditions: it,
                }));
            };
            doubt(pattern, leaves);
            for (alternative, pattern) in reached.alternatives_to_judge(&rule.pattern) {
                if let Some(notes) = reached.alternatives.get(&alternative) {
                    doubt(pattern, notes);
                    continue;
                }
                let explains = redundant.len() < MOST_EXPLAINED;
                let covered_by =
                    if explains { covering(table, index, Some(alternative)) } else { Vec::new() };
                redundant.push(Redundant { rule: index, pattern, covered_by });
            }
        }
        Self { coverage, redundant, doubtful: Some(doubtful) }
    }

    /// What a catch-all rule tells by itself, and whether rustc can be asked for the rest.
    fn without_search(table: &Table) -> Self {
        let rules = &table.rules;
        let catch_all = rules.iter().position(|it| it.guard == Guard::None && !it.pattern.tests());
        let covered = |catch_all: usize| {
            (catch_all + 1..rules.len()).map(move |rule| Redundant {
                rule,
                pattern: rules[rule].pattern.id,
                covered_by: vec![rules[catch_all].pattern.id],
            })
        };
        // rustc knows which names overlap, and is not shown the guarded rules.
        let as_rustc_sees_it = Table {
            tree: table.tree.without_loners(),
            rules: rules.iter().filter(|it| it.guard == Guard::None).cloned().collect(),
            ..Table::default()
        };
        let budgets = if catch_all.is_some() { 1 } else { BUDGETS_FOR_RUSTC };
        let is_tractable = tree_of(&as_rustc_sees_it, budgets * budget(table)).is_some();
        let coverage = match catch_all {
            Some(_) => Coverage::Complete,
            None if is_tractable => Coverage::Unknown(Conditions::UNCLEAR),
            None => Coverage::TooLarge,
        };
        let redundant = catch_all.into_iter().flat_map(covered).collect();
        Self { coverage, redundant, doubtful: (!is_tractable).then(Vec::new) }
    }
}

fn coverage(table: &Table, graph: &Graph) -> Coverage {
    match Paths::new(table, graph, Purpose::Coverage).conditions(&[FAIL]) {
        Ok(path) => Coverage::Missing(path.example(table)),
        Err(it) if !it.are_exact && ways_to_fail(table, graph) > MOST_WAYS_TO_FAIL => {
            Coverage::TooLarge
        }
        Err(it) if it.are_exact && it.any_of.is_empty() => Coverage::Complete,
        Err(conditions) => Coverage::Unknown(conditions),
    }
}

/// A guard may fail after any alternative, so each way to take them is a row, if they are few.
fn tree_of(table: &Table, budget: usize) -> Option<Graph> {
    let mut compiler = Compiler::new(table, budget);
    let mut rows = Vec::new();
    for rule in 0..table.rules.len() {
        let own = compiler.rows_of(rule, Notes::All).unwrap_or_else(|| {
            vec![Row {
                rule,
                formula: compiler.formulas.of(&table.rules[rule].pattern, Notes::None),
            }]
        });
        own.into_iter().for_each(|row| compiler.push(&mut rows, row));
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

/// The nodes at which each rule and each alternative is taken.
#[derive(Default)]
struct Reached {
    fails: bool,
    rules: Map<usize, Vec<NodeId>>,
    alternatives: Map<Alternative, Vec<NodeId>>,
}

impl Reached {
    fn in_graph(graph: &Graph) -> Self {
        let mut reached = Self::default();
        for id in graph.reachable() {
            match graph[id] {
                Node::Fail => reached.fails = true,
                Node::Accept(rule) | Node::Guard { rule, .. } => {
                    reached.rules.entry(rule).or_default().push(id);
                }
                Node::Note { alternative, .. } => {
                    reached.alternatives.entry(alternative).or_default().push(id);
                }
                Node::Switch(_) => {}
            }
        }
        reached
    }

    /// The alternatives of each or-pattern that is reached and noted.
    fn alternatives_to_judge(&self, pattern: &Pattern) -> Vec<(Alternative, PatternId)> {
        let mut found = Vec::new();
        for (or, _) in pattern.or_patterns() {
            let sides = or.parts().iter().enumerate();
            let sides = sides.map(|(index, side)| (Alternative { or: or.id, index }, side.id));
            if sides.clone().any(|(it, _)| self.alternatives.contains_key(&it)) {
                found.extend(sides);
            }
        }
        found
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
