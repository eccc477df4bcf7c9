//! The rules. Patterns test through an `Arc`, and `take!` lets a rule rewrite beneath it.
//!
//! `take!` runs its function only once the rule is chosen, and those used here copy a node only if
//! another plan shares it.

use std::sync::Arc;

use deepmatch::deepmatch;

use crate::plan::Plan::{self, Filter, Limit, Project, Scan, Sort};

deepmatch::patterns! {
    inputs {
        /// An input whose parts the rule moves.
        Owned(node) = take!(Arc::unwrap_or_clone => node);
        /// An input whose parts the rule changes in place.
        Mutable(node) = take!(Arc::make_mut => node);
        /// A sort that yields all its rows.
        FullSort(key, input) = Sort { key, first: None, input };
        /// A node that can stop after its `first` rows.
        Stoppable(first) = Scan { first, .. } | Sort { first, .. };
    }
}

pub fn optimise(plan: Plan) -> Plan {
    // Filters go first, to get out of the way of the limits above them.
    [push_filter_down, push_limit_down, stop_input_early].into_iter().fold(plan, apply_top_down)
}

fn apply_top_down(plan: Plan, rewrite_root: fn(Plan) -> Plan) -> Plan {
    rewrite_root(plan).map_input(|input| apply_top_down(input, rewrite_root))
}

/// A filter never passes a limit, which would then count other rows.
#[deepmatch(using(inputs))]
pub fn push_filter_down(plan: Plan) -> Plan {
    match plan {
        Filter(outer, Owned(Filter(inner, x))) => push_filter_down(Filter(join(inner, outer), x)),
        Filter(tests, Owned(Project(columns, x))) => Filter(tests, x).project(columns),
        Filter(tests, Owned(FullSort(key, x))) => Filter(tests, x).sort(key),
        other => other,
    }
}

#[deepmatch(using(inputs))]
pub fn push_limit_down(plan: Plan) -> Plan {
    match plan {
        Limit(outer, Owned(Limit(inner, x))) => push_limit_down(Limit(inner.min(outer), x)),
        Limit(count, Owned(Project(columns, x))) => Limit(count, x).project(columns),
        other => other,
    }
}

/// Tells the input of a limit how many rows are wanted.
#[deepmatch(using(inputs))]
pub fn stop_input_early(mut plan: Plan) -> Plan {
    match &mut plan {
        Limit(count, Mutable(Stoppable(first @ None))) => *first = Some(*count),
        Limit(count, Mutable(Stoppable(Some(first)))) if *count < *first => *first = *count,
        _ => {}
    }
    plan
}

fn join<T>(mut front: Vec<T>, back: Vec<T>) -> Vec<T> {
    front.extend(back);
    front
}
