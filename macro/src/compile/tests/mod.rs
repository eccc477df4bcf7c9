//! Tests of the compiler that need no rustc: graphs and layouts are interpreted.
//!
//! The properties are seeded. `PROPTEST_CASES=20000 cargo test --release` tries more tables.

// What the tests are made with.
mod interpret;
mod naive;
mod random;
mod tables;
mod value;

mod comparison;
mod findings;
mod growth;
mod laziness;
mod matching;
mod papers;

use syn::Pat;
use syn::parse::Parser as _;

use super::display;
use super::graph::Graph;
use super::heuristic::Heuristic;
use super::strategy::decision_tree;
use super::table::{Guard, Table};
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::Patterns;
use crate::syntax::read::{Reader, Surroundings};

/// Reads one rule a line: a pattern, then `if guard` for a plain guard or `if single`.
fn table(text: &str) -> Table {
    let mut patterns = Patterns::default();
    let mut read = |line: &str| {
        let (pattern, guard) = match line.split_once(" if ") {
            None => (line, Guard::None),
            Some((pattern, "single")) => (pattern, Guard::Single),
            Some((pattern, _)) => (pattern, Guard::Plain),
        };
        let pattern = Pat::parse_multi.parse_str(pattern).expect(line);
        let around = &Surroundings::default();
        let id =
            Reader { patterns: &mut patterns, around, is_used: &|_| true, is_variable: &|_| false }
                .read_allowing_repeats(&pattern, None);
        assert!(patterns.errors.is_empty(), "{line}: {:?}", patterns.errors);
        (id, guard)
    };
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let rules: Vec<_> = lines.map(&mut read).collect();
    Lowered::new(&patterns, rules.into_iter()).table
}

/// The tree of one heuristic, however large.
fn tree_by(table: &Table, mut heuristic: Heuristic) -> Graph {
    decision_tree(table, &mut heuristic, usize::MAX).unwrap()
}

#[track_caller]
fn assert_graph(table: &Table, graph: &Graph, expected: &str) {
    let lines = expected.trim_end().lines().skip(1);
    let indent = lines.clone().next().map_or(0, |line| line.len() - line.trim_start().len());
    let expected: String = lines.flat_map(|line| [&line[indent..], "\n"]).collect();
    let actual = display::text(table, graph);
    assert!(actual == expected, "the graph is\n{actual}\nand should be\n{expected}");
}
