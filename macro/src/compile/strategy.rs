//! Chooses how a table is compiled, and keeps the work within a budget.

use super::direction::Directions;
use super::formula::Notes;
use super::graph::{FAIL, Graph, Measures, Node, NodeId};
use super::heuristic::Heuristic;
use super::layout::Layout;
use super::rows::{Compiler, OverBudget, Row};
use super::table::{Guard, Pattern, Rule, Table};
use super::tree::{self, Chooser};
use super::{backtrack, cost};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Tree,
    Backtrack,
    Lazy,
}

impl Strategy {
    pub const ALL: [Self; 3] = [Self::Tree, Self::Backtrack, Self::Lazy];

    /// The option that asks for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::Backtrack => "backtrack",
            Self::Lazy => "lazy",
        }
    }
}

pub struct Compiled {
    #[cfg_attr(not(any(feature = "explain", test)), expect(dead_code))]
    pub strategy: Strategy,
    pub graph: Graph,
    pub measures: Measures,
    pub layout: Layout,
    /// Under `lazy`: no order of tests forces only what the answer needs.
    pub lacks_direction: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The strategy that was asked for does not fit the budget.
    OverBudget(Strategy),
    /// Even with backtracking the code would nest too deeply for rustc.
    TooDeep,
    /// One path would keep more variables alive than rustc's borrow checker can follow.
    TooLong,
}

/// rustc's time and memory grow with the square of the fields that one path tests,
const MOST_FIELDS_ON_A_PATH: usize = 5_000;
/// and faster with those fields times the tests that come back to one of them.
const MOST_RETURNS_BY_FIELDS: usize = 1_000_000;

/// The steps that a search may take on a table of this size.
pub fn budget(table: &Table) -> usize {
    40_000 + 100 * table.size()
}

/// With no strategy asked for, builds a tree if it stays small and backtracks otherwise. `searched`
/// is the tree of the table's findings, which may spare building one.
pub fn compile(
    table: &Table,
    asked: Option<Strategy>,
    searched: Option<&Graph>,
) -> Result<Compiled, Refusal> {
    let compiled = by_strategy(table, asked, searched)?;
    let tests = compiled.measures.longest_path;
    let fields = table.tree.positions().count().min(tests);
    let fits =
        fields <= MOST_FIELDS_ON_A_PATH && fields * (tests - fields) <= MOST_RETURNS_BY_FIELDS;
    if fits { Ok(compiled) } else { Err(Refusal::TooLong) }
}

fn by_strategy(
    table: &Table,
    asked: Option<Strategy>,
    searched: Option<&Graph>,
) -> Result<Compiled, Refusal> {
    let size = table.size();
    let finish = |strategy: Strategy, graph: Graph, most_edges: usize| {
        let measures = graph.measures(&table.tree);
        let layout = (measures.edges <= most_edges).then(|| Layout::of(table, &graph))??;
        Some(Compiled { strategy, graph, measures, layout, lacks_direction: false })
    };
    let backtracking = || finish(Strategy::Backtrack, automaton(table), usize::MAX);
    let most_edges_when_asked = 2_000 + 10 * size;
    let Some(strategy) = asked else {
        let tree = fastest_tree(table, searched)
            .and_then(|graph| finish(Strategy::Tree, graph, 200 + 3 * size));
        return tree.or_else(backtracking).ok_or(Refusal::TooDeep);
    };
    let compiled = match strategy {
        Strategy::Backtrack => return backtracking().ok_or(Refusal::TooDeep),
        Strategy::Tree => {
            best_tree(table).and_then(|it| finish(strategy, it, most_edges_when_asked))
        }
        Strategy::Lazy => {
            let mut directions = Directions::default();
            let graph = decision_tree(table, &mut directions, 24 * budget(table)).ok();
            let compiled = graph.and_then(|graph| finish(strategy, graph, most_edges_when_asked));
            compiled.map(|it| {
                // One part of a cut table knows nothing of what the others need.
                let is_blind = it.graph.is_cut && has_choice_of_order(table);
                Compiled { lacks_direction: directions.was_partial || is_blind, ..it }
            })
        }
    };
    compiled.ok_or(Refusal::OverBudget(strategy))
}

fn has_choice_of_order(table: &Table) -> bool {
    let forks = |it: &Pattern| it.parts().iter().filter(|part| part.tests()).count() > 1;
    table.rules.iter().any(|rule| rule.pattern.any(&forks))
}

/// `qba` decides each position in one switch. Where wide switches copy rules, two-way tests may be
/// cheaper.
fn fastest_tree(table: &Table, searched: Option<&Graph>) -> Option<Graph> {
    let build = |mut it: Heuristic| decision_tree(table, &mut it, budget(table)).ok();
    // The findings note more alternatives, and copy any guard.
    let is_plain = |it: &Rule| it.guard != Guard::Single && it.pattern.or_patterns().is_empty();
    let switches = match searched.filter(|_| table.rules.iter().all(is_plain)) {
        Some(graph) => graph.merge_switches(&table.tree),
        None => build(Heuristic::Qba)?,
    };
    let cost = |graph: &Graph| cost::expected(graph, &table.tree);
    let may_lose = cost::has_jump_table(&switches) && switches.measures(&table.tree).copies_a_rule;
    let two_way = may_lose.then(|| build(Heuristic::Jacobs)).flatten();
    Some(two_way.filter(|two_way| cost(two_way) < cost(&switches)).unwrap_or(switches))
}

/// No heuristic wins on every table, so this tries them all.
fn best_tree(table: &Table) -> Option<Graph> {
    let build = |mut it: Heuristic| decision_tree(table, &mut it, 2 * budget(table)).ok();
    Heuristic::ALL.into_iter().filter_map(build).min_by_key(|graph| graph.measures(&table.tree))
}

pub(super) fn decision_tree(
    table: &Table,
    chooser: &mut dyn Chooser,
    budget: usize,
) -> Result<Graph, OverBudget> {
    let mut cutting = |cuts: Cuts| {
        let build = |compiler: &mut Compiler<'_>, rows, fail| {
            tree::build(compiler, rows, fail, &mut *chooser)
        };
        in_runs(table, budget, cuts, build)
    };
    match cutting(Cuts::Fewest) {
        Ok(graph) if !copies_single_guard(table, &graph) => Ok(graph),
        Err(over) if table.rules.iter().all(|rule| rule.guard != Guard::Single) => Err(over),
        _ => cutting(Cuts::AtSingleGuards),
    }
}

fn copies_single_guard(table: &Table, graph: &Graph) -> bool {
    let mut is_placed = vec![false; table.rules.len()];
    graph.reachable().into_iter().any(|id| match graph[id] {
        Node::Guard { rule, .. } if table.rules[rule].guard == Guard::Single => {
            std::mem::replace(&mut is_placed[rule], true)
        }
        _ => false,
    })
}

pub(super) fn automaton(table: &Table) -> Graph {
    let build = |compiler: &mut Compiler<'_>, rows: Vec<Row>, fail: NodeId| {
        Ok::<_, std::convert::Infallible>(backtrack::build(compiler, &rows, fail))
    };
    let Ok(graph) = in_runs(table, usize::MAX, Cuts::Fewest, build);
    graph
}

/// Which rules stand alone between two runs, besides those whose alternatives are enumerated.
#[derive(Clone, Copy, PartialEq)]
enum Cuts {
    /// Enough for an automaton, and for a tree that happens to copy no [`Guard::Single`].
    Fewest,
    AtSingleGuards,
}

/// Has `build` compile each run of ordinary rules.
fn in_runs<E>(
    table: &Table,
    budget: usize,
    cuts: Cuts,
    mut build: impl FnMut(&mut Compiler<'_>, Vec<Row>, NodeId) -> Result<NodeId, E>,
) -> Result<Graph, E> {
    let mut compiler = Compiler::new(table, budget);
    let mut runs = vec![Vec::new()];
    let mut lone_rules = Vec::new();
    for (index, rule) in table.rules.iter().enumerate() {
        let is_single = rule.guard == Guard::Single;
        let rows = compiler.rows_of(index, Notes::WhereBinding);
        match (rows.filter(|rows| !is_single || rows.len() <= 1), runs.last_mut()) {
            (Some(rows), Some(run)) if !is_single || cuts == Cuts::Fewest => {
                rows.into_iter().for_each(|row| compiler.push(run, row));
            }
            (rows, _) => {
                lone_rules.push((index, rows));
                runs.push(Vec::new());
            }
        }
    }
    compiler.graph.is_cut = !lone_rules.is_empty();
    let mut next = FAIL;
    while let Some(run) = runs.pop() {
        next = build(&mut compiler, run, next)?;
        next = match lone_rules.pop() {
            Some((_, Some(row))) => backtrack::build(&mut compiler, &row, next),
            Some((rule, None)) => backtrack::enumerate(&mut compiler, rule, next),
            None => next,
        };
    }
    compiler.graph.root = next;
    Ok(compiler.graph.merge_switches(&table.tree))
}
