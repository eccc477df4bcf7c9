//! The worked examples of MacQueen and Jacobs. Rules count from 1 here.
//!
//! MacQueen ranks the positions once, over all rules. Here only the live rules count, so some of
//! these trees are smaller than those in his notes.

use super::matching::assert_agree;
use super::tables::*;
use super::value::{Type, Value, records};
use super::{assert_graph, table, tree_by};
use crate::compile::display;
use crate::compile::findings::{Coverage, Findings};
use crate::compile::heuristic::Heuristic;
use crate::compile::strategy::{Strategy, compile};

fn units(names: &[&'static str]) -> Vec<Value> {
    names.iter().map(|name| Value::Record(name, Vec::new())).collect()
}

fn binary_trees(depth: usize) -> Vec<Value> {
    let below = depth.checked_sub(1).map_or_else(Vec::new, binary_trees);
    [units(&["Leaf"]), records("Node", &[below.clone(), below])].concat()
}

fn triples(first: Vec<Value>) -> Vec<Value> {
    records("", &[first, Type::Bool.values(), Type::Bool.values()])
}

/// MacQueen's priority gives this tree, and the tree is right about each of `values`.
#[track_caller]
fn assert_macqueen(text: &str, values: &[Value], expected: &str) {
    let table = table(text);
    let graph = tree_by(&table, Heuristic::MacQueen);
    assert_graph(&table, &graph, expected);
    assert_agree(&table, &[graph], values);
}

#[test]
fn macqueen_18_has_these_live_and_default_rules() {
    let expected = [
        "$  default {3}",
        "  Node  live {1, 2, 3}",
        "    $.Node.0  default {1, 3}",
        "      Leaf  live {1, 2, 3}",
        "    $.Node.1  default {2, 3}",
        "      Leaf  live {1, 2, 3}",
    ];
    assert_eq!(Vec::from_iter(display::and_or_tree(&table(MACQUEEN_18)).lines()), expected);
}

/// The notes choose rule 2 without testing the left field, which is wrong for `Node(Node, Node)`.
#[test]
fn macqueen_18() {
    let expected = "
        switch $
          Node => switch $.Node.1
            Leaf => rule 1
            _ => switch $.Node.0
              Leaf => rule 2
              _ => rule 3
          _ => rule 3";
    assert_macqueen(MACQUEEN_18, &binary_trees(2), expected);
}

#[test]
fn macqueen_19() {
    let expected = "
        switch $
          tuple => switch $.0
            true => switch $.2
              true => switch $.1
                false => rule 1
                _ => fail
              false => rule 2
            false => switch $.1
              true => rule 3
              _ => fail";
    assert_macqueen(MACQUEEN_19, &triples(Type::Bool.values()), expected);
    let coverage = Findings::with_tree(&table(MACQUEEN_19)).0.coverage;
    assert_eq!(coverage, Coverage::Missing("(false, false, _)".to_owned()));
}

#[test]
fn macqueen_20() {
    let expected = "
        switch $
          tuple => switch $.1
            false => switch $.2
              false => switch $.0
                Bb => rule 2
                _ => fail
              true => switch $.0
                Aa => rule 1
                _ => fail
            true => switch $.0
              Bb => switch $.2
                false => rule 2
                _ => rule 3
              _ => rule 3";
    assert_macqueen(MACQUEEN_20, &triples(units(&["Aa", "Bb", "Cc"])), expected);
}

#[test]
fn macqueen_21() {
    let expected = "
        switch $
          tuple => switch $.2
            false => switch $.0
              Bb => rule 2
              _ => switch $.1
                true => rule 3
                _ => fail
            true => switch $.0
              Aa => switch $.1
                false => rule 1
                _ => fail
              _ => fail";
    assert_macqueen(MACQUEEN_21, &triples(units(&["Aa", "Bb", "Cc"])), expected);
}

#[test]
fn macqueen_25() {
    let expected = "
        switch $
          Node => switch $.Node.1
            Node => switch $.Node.0
              Node => switch $.Node.0.Node.1
                Leaf => switch $.Node.1.Node.0
                  Node => switch $.Node.1.Node.0.Node.0
                    Leaf => switch $.Node.1.Node.0.Node.1
                      Leaf => switch $.Node.1.Node.1
                        Leaf => rule 2
                        _ => fail
                      _ => fail
                    _ => fail
                  _ => fail
                _ => fail
              Leaf => switch $.Node.1.Node.0
                Leaf => rule 1
                _ => fail
              _ => fail
            Leaf => rule 3
            _ => fail
          Leaf => rule 4
          _ => fail";
    assert_macqueen(MACQUEEN_25, &binary_trees(4), expected);
}

#[test]
fn jacobs_five_rules_test_the_shared_field_first() {
    let table = table(JACOBS_FIVE);
    let expected = "
        switch $
          Add => switch $.Add.1
            Zero => switch $.Add.0
              Add => rule 1
              Mul => rule 2
              _ => rule 5
            Mul => rule 3
            Add => rule 4
            _ => fail
          _ => fail";
    assert_graph(&table, &tree_by(&table, Heuristic::Jacobs), expected);
}

#[test]
fn jacobs_seven_rules_are_not_copied() {
    let table = table(JACOBS_SEVEN);
    let expected = "
        switch $
          tuple => switch $.0
            Aa => rule 1
            _ => switch $.1
              Aa => rule 2
              Bb => rule 3
              Cc => rule 4
              Dd => rule 5
              Ee => switch $.0
                Bb => rule 6
                _ => fail
              Ff => switch $.0
                Cc => rule 7
                _ => fail
              _ => fail";
    assert_graph(&table, &compile(&table, Some(Strategy::Tree), None).unwrap().graph, expected);
}

#[test]
fn jacobs_seven_rules_are_not_copied_when_their_names_may_be_constants() {
    let table = table(&JACOBS_SEVEN.replace(char::is_lowercase, ""));
    for strategy in Strategy::ALL.map(Some).into_iter().chain([None]) {
        assert!(
            !compile(&table, strategy, None).unwrap().graph.measures(&table.tree).copies_a_rule
        );
    }
}

#[test]
fn dot_has_a_line_for_each_node_and_edge_and_quotes_strings() {
    let table = table("\"a\" \n _");
    let dot = display::dot(&table, &tree_by(&table, Heuristic::Qba));
    assert_eq!((dot.matches("shape=").count(), dot.matches(" -> ").count()), (3, 2));
    assert!(dot.contains(r#"[label=" \"a\""]"#), "{dot}");
}
