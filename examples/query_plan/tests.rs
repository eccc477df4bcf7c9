use std::cell::Cell;
use std::sync::Arc;

use deepmatch::assert_matches;

use crate::evaluate::{Row, evaluate};
use crate::plan::Condition;
use crate::plan::Plan::{self, Filter, Limit, Project, Scan, Sort};
use crate::rules::{optimise, push_filter_down, push_limit_down, stop_input_early};
use crate::sample_plans;

thread_local! {
    static CLONED_NODES: Cell<usize> = const { Cell::new(0) };
}

impl Clone for Plan {
    fn clone(&self) -> Self {
        CLONED_NODES.set(CLONED_NODES.get() + 1);
        match self {
            Scan { table, first } => Scan { table, first: *first },
            Sort { key, first, input } => Sort { key, first: *first, input: Arc::clone(input) },
            Filter(conditions, input) => Filter(conditions.clone(), Arc::clone(input)),
            Project(columns, input) => Project(columns.clone(), Arc::clone(input)),
            Limit(count, input) => Limit(*count, Arc::clone(input)),
        }
    }
}

fn nodes_cloned_by(rewrite: fn(Plan) -> Plan, plan: Plan) -> usize {
    CLONED_NODES.set(0);
    rewrite(plan);
    CLONED_NODES.get()
}

fn orders() -> Plan {
    Plan::scan("orders")
}

fn above(column: &'static str, bound: i64) -> Vec<Condition> {
    vec![Condition { column, above: bound }]
}

/// Every pipeline of up to four of these steps. No two share a node.
fn small_plans() -> impl Iterator<Item = Plan> {
    const STEPS: [fn(Plan) -> Plan; 8] = [
        |plan| plan.filter(above("id", 2)),
        |plan| plan.filter(above("total", 10)),
        |plan| plan.project(vec!["id", "total"]),
        |plan| plan.sort("id"),
        |plan| plan.sort("total"),
        |plan| Sort { key: "total", first: Some(3), input: Arc::new(plan) },
        |plan| plan.limit(2),
        |plan| plan.limit(4),
    ];
    // Each digit of `number` picks a step.
    let pipeline = |length, number: usize| {
        let step_at = |place| STEPS[number / STEPS.len().pow(place) % STEPS.len()];
        (0..length).map(step_at).fold(orders(), |plan, step| step(plan))
    };
    (0..=4).flat_map(move |length| (0..STEPS.len().pow(length)).map(move |n| pipeline(length, n)))
}

#[test]
fn the_samples_are_optimised() {
    let expected = [
        "scan orders | filter total > 10 and id > 2 | sort total",
        "scan orders (first 3) | limit 3 | project id",
        "scan orders | filter id > 2 | sort total (first 2) | limit 2 | project id",
    ];
    assert_eq!(sample_plans().map(|plan| optimise(plan).to_string()), expected);
}

#[test]
fn a_run_of_filters_or_of_limits_becomes_one() {
    let filters = orders().filter(above("a", 1)).filter(above("b", 2)).filter(above("c", 3));
    assert_eq!(optimise(filters).to_string(), "scan orders | filter a > 1 and b > 2 and c > 3");
    let limits = orders().limit(7).limit(2).limit(5);
    assert_matches!(optimise(limits), Limit(2, Scan { first: Some(2), .. }));
}

#[test]
fn a_filter_and_a_limit_do_not_pass_each_other() {
    assert_matches!(optimise(orders().limit(2).filter(above("id", 2))), Filter(_, Limit(..)));
    assert_matches!(
        optimise(orders().filter(above("id", 2)).limit(2)),
        Limit(2, Filter(_, Scan { first: None, .. }))
    );
}

#[test]
fn an_input_stops_at_the_smaller_of_two_counts() {
    let first_five = || Scan { table: "orders", first: Some(5) };
    assert_matches!(optimise(first_five().limit(3)), Limit(3, Scan { first: Some(3), .. }));
    assert_matches!(optimise(first_five().limit(8)), Limit(8, Scan { first: Some(5), .. }));
}

#[test]
fn every_small_plan_keeps_its_rows() {
    let table = [(4, 30), (1, 20), (6, 5), (3, 20), (2, 8), (7, 15), (5, 40)]
        .map(|(id, total)| Row::from([("id", id), ("total", total), ("customer", id % 3)]));
    for plan in small_plans() {
        let (before, rows) = (plan.to_string(), evaluate(&plan, &table));
        let after = optimise(plan);
        assert_eq!(evaluate(&after, &table), rows, "`{before}` became `{after}`");
    }
}

#[test]
fn unshared_nodes_are_never_cloned() {
    for plan in small_plans() {
        let text = plan.to_string();
        assert_eq!(nodes_cloned_by(optimise, plan), 0, "{text}");
    }
}

#[test]
fn shared_nodes_are_cloned_once_and_left_as_they_were() {
    let shared = Arc::new(orders().filter(above("total", 10)).sort("id"));
    let plan = Filter(above("id", 2), Arc::clone(&shared)).limit(1);
    assert_eq!(nodes_cloned_by(optimise, plan), 3);
    assert_eq!(shared.to_string(), "scan orders | filter total > 10 | sort id");
}

#[test]
fn a_rule_clones_a_shared_input_only_once_it_is_chosen() {
    let shared = Arc::new(Scan { table: "orders", first: Some(5) });
    let input = || Arc::clone(&shared);
    assert_eq!(nodes_cloned_by(push_filter_down, Filter(above("id", 2), input())), 0);
    assert_eq!(nodes_cloned_by(push_limit_down, Limit(3, input())), 0);
    // Here the pattern matches, and only the guard fails.
    assert_eq!(nodes_cloned_by(stop_input_early, Limit(8, input())), 0);
    assert_eq!(nodes_cloned_by(stop_input_early, Limit(3, input())), 1);
    assert_matches!(shared, Scan { first: Some(5), .. });
}
