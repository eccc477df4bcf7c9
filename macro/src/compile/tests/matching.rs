//! Every strategy and heuristic chooses what the naive matcher chooses.

use std::collections::BTreeSet;

use super::interpret::{check_scopes, run_graph, run_layout};
use super::random::{ALL_COLUMNS, Sample, check, samples};
use super::value::{Type, Value};
use super::{naive, table, tree_by};
use crate::compile::and_or::PositionId;
use crate::compile::choice::ChoiceId;
use crate::compile::direction::Directions;
use crate::compile::display;
use crate::compile::findings::Findings;
use crate::compile::graph::{Graph, Node, NodeId};
use crate::compile::heuristic::Heuristic;
use crate::compile::layout::Layout;
use crate::compile::strategy::{Strategy, automaton, compile, decision_tree};
use crate::compile::table::{Guard, Table};

fn trees(table: &Table) -> Vec<Graph> {
    let lazy = decision_tree(table, &mut Directions::default(), usize::MAX).unwrap();
    Heuristic::ALL.map(|heuristic| tree_by(table, heuristic)).into_iter().chain([lazy]).collect()
}

/// The graphs and their layouts give each of `values` the naive guards, rule and bindings.
pub fn assert_agree(table: &Table, graphs: &[Graph], values: &[Value]) {
    let expected: Vec<_> = values.iter().map(|value| naive::visits(table, value)).collect();
    for graph in graphs {
        let layout = Layout::of(table, graph).unwrap();
        let guards = check_scopes(table, &layout);
        for &rule in &guards {
            let may_be_copied =
                table.rules[rule].guard == Guard::Plain && !graph.enumerated.contains(&rule);
            assert!(may_be_copied || guards.iter().filter(|&&it| it == rule).count() == 1);
        }
        for (value, expected) in values.iter().zip(&expected) {
            for trace in [run_graph(table, graph, value), run_layout(table, graph, &layout, value)]
            {
                assert_eq!(&trace.visits, expected, "{value:?}\n{}", display::text(table, graph));
            }
        }
    }
}

fn assert_all_agree(sample: Sample) {
    let table = table(&sample.text);
    let mut graphs = trees(&table);
    graphs.push(automaton(&table));
    graphs.extend(compile(&table, Some(Strategy::Lazy), None).map(|compiled| compiled.graph));
    assert_agree(&table, &graphs, &sample.values());
}

#[test]
fn random_tables_match_as_the_naive_matcher_does() {
    check(150, samples(ALL_COLUMNS), assert_all_agree);
}

#[test]
fn the_tree_of_the_findings_gives_the_graph_that_would_be_built() {
    check(150, samples(ALL_COLUMNS), |sample| {
        let table = table(&sample.text);
        let (_, searched) = Findings::with_tree(&table);
        let text = |tree| display::text(&table, &compile(&table, None, tree).unwrap().graph);
        assert_eq!(text(searched.as_ref()), text(None));
    });
}

#[test]
fn a_guard_with_many_overlapping_alternatives_is_enumerated() {
    let field = "(x @ true | x | x @ not!(true))";
    let text = format!(
        "(true, false, _, _, _)
         ({field}, {field}, {field}, (true | (false | _)), true) if guard
         (_, true, _, _, _)"
    );
    assert_eq!(automaton(&table(&text)).enumerated, [1]);
    assert_all_agree(Sample { columns: &[Type::Bool; 5], text });
}

/// Follows every path, with the choices that have been asked about on it.
fn assert_no_repeat(graph: &Graph, id: NodeId, asked: &BTreeSet<(PositionId, ChoiceId)>) {
    let Node::Switch(switch) = &graph[id] else {
        return graph[id].successors().iter().for_each(|&it| assert_no_repeat(graph, it, asked));
    };
    let mut asked = asked.clone();
    for &(choice, next) in &switch.branches {
        assert!(asked.insert((switch.position, choice)), "a test is repeated");
        assert_no_repeat(graph, next, &asked);
    }
    switch.default.iter().for_each(|&next| assert_no_repeat(graph, next, &asked));
}

#[test]
fn trees_repeat_no_test() {
    check(300, samples(ALL_COLUMNS), |sample| {
        let table = table(&sample.text.replace("single", "guard"));
        for graph in trees(&table).iter().filter(|graph| graph.enumerated.is_empty()) {
            assert_no_repeat(graph, graph.root, &BTreeSet::new());
        }
    });
}

#[test]
fn whole_switches_test_no_position_twice() {
    const COLUMNS: &[&[Type]] = &[&[Type::Term(2), Type::Bool], &[Type::Text, Type::Term(1)]];
    check(100, samples(COLUMNS), |sample| {
        let text = sample.text.replace("single", "guard").replace("NIL", "Nil");
        let table = table(&text.replace("YES", "true").replace("LETTER", "\"a\""));
        let graph = tree_by(&table, Heuristic::Qba);
        for value in sample.values().iter().filter(|_| graph.enumerated.is_empty()) {
            let tested = run_graph(&table, &graph, value).tested;
            assert_eq!(tested.len(), BTreeSet::from_iter(&tested).len());
        }
    });
}

#[test]
fn no_view_is_called_for_a_rule_after_the_chosen_one() {
    check(150, samples(&[&[Type::Viewed, Type::Bool], &[Type::Bool, Type::Viewed]]), |sample| {
        let table = table(&sample.text);
        let graphs = trees(&table).into_iter().chain([automaton(&table)]).collect::<Vec<_>>();
        for value in sample.values() {
            let Some(chosen) = naive::chosen(&table, &value) else { continue };
            let tested = graphs.iter().flat_map(|graph| run_graph(&table, graph, &value).tested);
            for view in tested.filter(|&position| table.tree.is_view(position)) {
                let rules = &table.rules[..=chosen];
                assert!(rules.iter().any(|rule| rule.pattern.any(&|it| it.position == view)));
            }
        }
    });
}

#[test]
fn a_view_waits_for_the_other_tests_of_its_rule() {
    let table = table("(view!(second => true), true)\n_");
    let sample = Sample { columns: &[Type::Viewed, Type::Bool], text: String::new() };
    for graph in trees(&table).into_iter().chain([automaton(&table)]) {
        for value in sample.values() {
            let tested = run_graph(&table, &graph, &value).tested;
            let is_called = tested.iter().any(|&position| table.tree.is_view(position));
            assert_eq!(
                is_called,
                matches!(&value, Value::Record(_, it) if it[1] == Value::Bool(true))
            );
        }
    }
}
