//! Runs a plan in the most obvious way, to tell the tests what it means.

use std::collections::BTreeMap;

use crate::plan::Column;
use crate::plan::Plan::{self, Filter, Limit, Project, Scan, Sort};

pub type Row = BTreeMap<Column, i64>;

/// The rows that `plan` yields when its scan reads `table`.
pub fn evaluate(plan: &Plan, table: &[Row]) -> Vec<Row> {
    let mut rows = match plan {
        Scan { .. } => table.to_vec(),
        Sort { input, .. } | Filter(_, input) | Project(_, input) | Limit(_, input) => {
            evaluate(input, table)
        }
    };
    match plan {
        Sort { key, .. } => rows.sort_by_key(|row| row[key]),
        Filter(tests, _) => rows.retain(|row| tests.iter().all(|it| row[it.column] > it.above)),
        Project(kept, _) => rows.iter_mut().for_each(|row| row.retain(|it, _| kept.contains(it))),
        Scan { .. } | Limit(..) => {}
    }
    if let Limit(count, _) | Scan { first: Some(count), .. } | Sort { first: Some(count), .. } =
        plan
    {
        rows.truncate(*count);
    }
    rows
}
