//! One file for each kind of measurement.

pub mod build_time;
pub mod code;
pub mod instructions;
pub mod time;

use anyhow::Result;

use crate::cases::{Case, Peer};
use crate::report::Row;

/// Looks up each peer's figure by the name of its crate.
fn row(
    (case, peers): &(Case, Vec<Peer>),
    mut figure: impl FnMut(&str) -> Result<f64>,
) -> Result<Row> {
    let figures = peers.iter().map(|&peer| Ok((peer, figure(&case.matcher_crate(peer))?)));
    Ok(Row { case: *case, label: case.label(), figures: figures.collect::<Result<_>>()? })
}
