//! The meaning of a table: try each rule in turn, and each way through its or-patterns.

use super::value::Value;
use crate::compile::table::{Guard, Kind, Pattern, PatternId, Table};

/// A guard that ran or a body that was chosen, with the bindings that it saw.
///
/// In these tests every guard fails, since one that passes only cuts the list of visits short.
#[derive(Clone, Debug, PartialEq)]
pub struct Visit {
    pub rule: usize,
    pub bindings: Vec<PatternId>,
}

pub fn visits(table: &Table, value: &Value) -> Vec<Visit> {
    let mut visits = Vec::new();
    for (index, rule) in table.rules.iter().enumerate() {
        for way in ways(table, &rule.pattern, value) {
            let bindings = way.iter().filter(|it| matches!(it.kind, Kind::Bind(_)));
            visits.push(Visit { rule: index, bindings: bindings.map(|it| it.id).collect() });
            if rule.guard == Guard::None {
                return visits;
            }
        }
    }
    visits
}

/// The rule that takes `value` when every guard fails.
pub fn chosen(table: &Table, value: &Value) -> Option<usize> {
    let last = visits(table, value).pop()?.rule;
    (table.rules[last].guard == Guard::None).then_some(last)
}

/// Each way in which `pattern` matches, as the nodes that it passes. The leftmost or-pattern
/// changes its alternative last.
pub fn ways<'a>(table: &Table, pattern: &'a Pattern, value: &Value) -> Vec<Vec<&'a Pattern>> {
    let of = |part| ways(table, part, value);
    let inside = match &pattern.kind {
        Kind::Not(inner) if of(inner).is_empty() => vec![Vec::new()],
        Kind::Not(_) => Vec::new(),
        Kind::Or(alternatives) => alternatives.iter().flat_map(of).collect(),
        Kind::Choice(choice, _)
            if !value.at(&table.tree, pattern.position).takes(&table.tree[*choice]) =>
        {
            Vec::new()
        }
        _ => pattern.parts().iter().map(of).fold(vec![Vec::new()], |left, right| {
            left.iter().flat_map(|a| right.iter().map(move |b| [&a[..], b].concat())).collect()
        }),
    };
    inside.into_iter().map(|way| [&[pattern], &way[..]].concat()).collect()
}
