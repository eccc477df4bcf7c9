//! The heuristics side by side, as docs/strategies.md publishes them.

use super::tables::*;
use super::{table, tree_by};
use crate::compile::graph::Measures;
use crate::compile::heuristic::Heuristic;
use crate::compile::strategy::{Strategy, compile};

const HEURISTICS: [Heuristic; 4] =
    [Heuristic::MacQueen, Heuristic::Jacobs, Heuristic::RowCount, Heuristic::Qba];

fn named_tables() -> Vec<(&'static str, String)> {
    let written = [
        ("arith", ARITH),
        ("balance", BALANCE),
        ("machine", MACHINE),
        ("peephole", PEEPHOLE),
        ("MacQueen §18", MACQUEEN_18),
        ("MacQueen §19", MACQUEEN_19),
        ("MacQueen §20", MACQUEEN_20),
        ("MacQueen §21", MACQUEEN_21),
        ("MacQueen §25", MACQUEEN_25),
        ("Jacobs §4", JACOBS_FIVE),
        ("Jacobs §5", JACOBS_SEVEN),
        ("Berry", BERRY),
    ];
    let written = written.into_iter().map(|(name, text)| (name, text.to_owned()));
    written.chain([("Maranget's appendix, n = 4", appendix(4))]).collect()
}

/// By each heuristic, then with `tree`, with no option and with `backtrack`.
fn measures(text: &str) -> Vec<Measures> {
    let table = table(text);
    let options = [Some(Strategy::Tree), None, Some(Strategy::Backtrack)];
    let graphs = HEURISTICS.map(|heuristic| tree_by(&table, heuristic)).into_iter();
    let graphs = graphs.chain(options.map(|option| compile(&table, option, None).unwrap().graph));
    graphs.map(|graph| graph.measures(&table.tree)).collect()
}

#[test]
fn tree_is_never_worse_than_the_best_heuristic() {
    for (name, text) in named_tables() {
        let all = measures(&text);
        let (heuristics, options) = all.split_at(HEURISTICS.len());
        assert!(heuristics.iter().all(|other| options[0] <= *other), "{name}: {all:?}");
    }
}

#[test]
fn the_published_table_is_what_the_code_gives() {
    let row = |(name, text): (&str, String)| {
        let cell =
            |it: &Measures| format!(" {} / {} / {} |", it.switches, it.edges, it.longest_path);
        format!("| {name} |{}\n", measures(&text).iter().map(cell).collect::<String>())
    };
    let rows: String = named_tables().into_iter().map(row).collect();
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/strategies.md"));
    assert!(page.unwrap_or_default().contains(&rows), "docs/strategies.md should say:\n{rows}");
}
