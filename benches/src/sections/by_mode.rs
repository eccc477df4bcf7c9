//! Prints what the runner's cases measured: a table for each mode, which ends with the means.

use anyhow::Result;

use crate::ratios::Ratios;
use crate::runner::{Case, Runner};
use crate::variation::Mode;

/// The tables on which the macro's cost model was tuned. A second mean leaves them out.
const TUNED_FOR: [&str; 4] = ["arith", "balance", "machine", "peephole"];

pub struct Row<'a> {
    pub case: &'a Case,
    pub label: String,
    /// One for each peer.
    pub figures: Vec<f64>,
}

/// A row for each case, with each peer's figure looked up by the name of its crate.
pub fn rows(runner: &Runner, figure: impl Fn(&str) -> Result<f64>) -> Result<Vec<Row<'_>>> {
    let mut rows = Vec::new();
    for case in &runner.cases {
        let figures = runner.peers.iter().map(|&peer| figure(&case.matcher_crate(peer)));
        rows.push(Row {
            case,
            label: case.table.clone(),
            figures: figures.collect::<Result<_>>()?,
        });
    }
    Ok(rows)
}

/// Gives deepmatch's mean ratio by `&` on the tables not tuned for, if that was measured.
pub fn print(runner: &Runner, title: &str, unit: &'static str, rows: &[Row<'_>]) -> Option<f64> {
    let mut untuned_by_ref = None;
    for rows in rows.chunk_by(|a, b| a.case.mode == b.case.mode) {
        let mut ratios = Ratios::new(&runner.peers, unit, if unit == "bytes" { 0 } else { 1 });
        let (mut all, mut untuned) = (Vec::new(), Vec::new());
        for Row { case, label, figures } in rows {
            ratios.add(label, &figures.iter().copied().map(Ok).collect::<Vec<_>>());
            all.push(figures.as_slice());
            if !TUNED_FOR.contains(&case.table.as_str()) {
                untuned.push(figures.as_slice());
            }
        }
        ratios.add_mean("geometric mean", &all);
        let mean = ratios.add_mean("without those tuned for", &untuned);
        ratios.add_quantile("median", &all, 0.5);
        ratios.add_quantile("worst", &all, 1.0);
        let mode = rows[0].case.mode;
        ratios.print(&format!("{title} {}", mode.label()));
        if mode == Mode::Ref {
            untuned_by_ref = mean;
        }
    }
    untuned_by_ref
}
