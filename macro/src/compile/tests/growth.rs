//! Nothing blows up. Work is counted in steps and size in edges, so no test here is timed.

use super::matching::assert_agree;
use super::random::{ALL_COLUMNS, check, samples};
use super::tables::{appendix, guarded, matrix, own_columns};
use super::value::{Type, Value};
use super::{assert_graph, table};
use crate::compile::findings::{Coverage, Findings};
use crate::compile::formula::Notes;
use crate::compile::graph::FAIL;
use crate::compile::heuristic::Heuristic;
use crate::compile::rows::{Compiler, OverBudget};
use crate::compile::strategy::{Refusal, Strategy, automaton, compile, decision_tree};
use crate::compile::tree;

/// `count` rules and a catch-all.
fn rules(count: usize, rule: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| rule(index) + "\n").collect::<String>() + "_"
}

#[test]
fn an_automaton_has_no_more_switches_than_the_patterns_have_nodes() {
    check(300, samples(ALL_COLUMNS), |sample| {
        // A guarded rule may be copied for its alternatives, though a bounded number of times.
        let table = table(&sample.text.replace(" if guard", " if single"));
        assert!(automaton(&table).measures(&table.tree).switches <= table.size());
    });
}

#[test]
fn an_exit_skips_the_handlers_that_cannot_match() {
    let table = table("0..=5 if guard \n 7..=9 \n 3..=8 \n _");
    let expected = "
        switch $
          0..=5 => rule 1 if its guard passes
            else => #1: switch $
              3..=8 => rule 3
              _ => rule 4
          7..=9 => rule 2
          _ => #1";
    assert_graph(&table, &automaton(&table), expected);
}

#[test]
fn a_rule_passes_those_that_cannot_match_the_same_value() {
    let table = table("(Aa, 1) \n (_, 2) \n (Bb, 3) \n _");
    let expected = "
        switch $
          tuple => switch $.0
            Aa => switch $.1
              1 => rule 1
              _ => #1: switch $.1
                2 => rule 2
                _ => rule 4
            Bb => switch $.1
              3 => rule 3
              _ => #1
            _ => #1";
    assert_graph(&table, &automaton(&table), expected);
}

#[test]
fn tables_that_are_exponential_as_trees_stay_linear() {
    let fields = ["Aa | Bb", "A | B", "Aa(x) | Bb(x)", "Two(x, Nil) | Two(Nil, x)"];
    let texts = fields.map(|field| guarded(24, field));
    for text in texts.into_iter().chain([appendix(12), own_columns(24)]) {
        let table = table(&text);
        for strategy in [None, Some(Strategy::Tree), Some(Strategy::Backtrack)] {
            let graph = compile(&table, strategy, None).unwrap().graph;
            assert!(graph.measures(&table.tree).edges <= 3 * table.size());
        }
    }
}

/// Each rule asks for a pair of columns, and every pair is asked for.
fn all_pairs(columns: usize) -> String {
    rules(columns * columns, |index| {
        let mut cells = vec!["_"; 2 * columns];
        (cells[index % columns], cells[columns + (index / columns + index) % columns]) = ("1", "1");
        format!("({})", cells.join(", "))
    })
}

#[test]
fn past_the_budget_the_default_backtracks_and_tree_refuses() {
    let table = table(&all_pairs(12));
    assert_eq!(compile(&table, None, None).unwrap().strategy, Strategy::Backtrack);
    let refusal = compile(&table, Some(Strategy::Tree), None).err();
    assert_eq!(refusal, Some(Refusal::OverBudget(Strategy::Tree)));
    assert_eq!(Findings::with_tree(&table).0.coverage, Coverage::Complete);
}

#[test]
fn a_thousand_rules_take_a_few_steps_each() {
    let forms: [fn(usize) -> String; 6] = [
        |n| format!("Neg(Lit({n}))"),
        |n| format!("Neg(Lit(LOW_{n} | HIGH_{n}))"),
        |n| format!("Lit({}..={})", 2 * n, 2 * n + 2),
        |n| format!("Add(Lit({}), Lit({}))", n / 30, n % 30),
        |n| format!("(CODE_{n}, Lit({n}))"),
        |n| format!("Variant{n}(Lit(0), x)"),
    ];
    let one_rule = Vec::from_iter((0..1000).map(|n| n.to_string())).join(" | ");
    for text in forms.map(|form| rules(1000, form)).into_iter().chain([one_rule]) {
        let table = table(&text);
        let graph = decision_tree(&table, &mut Heuristic::Qba, 10 * table.size());
        assert!(graph.is_ok(), "{}", &text[..40]);
    }
}

#[test]
fn very_wide_rules_backtrack_in_little_stack() {
    let last = |row: usize, column| if column == 1999 { row } else { 0 }.to_string();
    let table = table(&matrix(2, 2000, last));
    assert_eq!(automaton(&table).measures(&table.tree).switches, 4000);
}

#[test]
fn an_automaton_that_keeps_coming_back_to_many_fields_is_refused() {
    let stairs = |count| table(&rules(count, |rule| format!("[{}1, ..]", "0, ".repeat(rule))));
    let refusal = |count| compile(&stairs(count), Some(Strategy::Backtrack), None).err();
    assert_eq!([100, 130].map(refusal), [None, Some(Refusal::TooLong)]);
}

#[test]
fn a_search_stops_at_its_budget_even_inside_one_switch() {
    let table = table(&rules(300, |n| format!("({n}..={}, {n})", n + 300)));
    let mut compiler = Compiler::new(&table, 5_000);
    let rows = (0..300).flat_map(|rule| compiler.rows_of(rule, Notes::None).unwrap()).collect();
    assert_eq!(tree::build(&mut compiler, rows, FAIL, &mut Heuristic::Qba), Err(OverBudget));
    assert!(compiler.formulas.work < 10_000);
}

#[test]
fn a_long_list_of_overlapping_tests_keeps_its_order() {
    let late = ["TWO", "0..=1", "ZERO", "TWO", "1..", "ZERO if guard", "-1 if guard", "NOUGHT"];
    let early = (10..80).map(|n| format!("{n}..={}", n + 1));
    let table = table(&Vec::from_iter(early.chain(late.map(String::from))).join("\n"));
    let values = [Type::Number.values(), (9..83).map(Value::Number).collect()].concat();
    let graphs = Strategy::ALL.map(|strategy| compile(&table, Some(strategy), None).unwrap().graph);
    assert_agree(&table, &graphs, &values);
}
