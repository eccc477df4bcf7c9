//! The time that rustc takes to check ten copies of the peephole table.

use anyhow::Result;

use crate::generate::{matcher, types};
use crate::options::Options;
use crate::ratios::Ratios;
use crate::report::Targets;
use crate::rustc::{Outcome, Rustc, Source};
use crate::table::Table;
use crate::variation::{Mode, Peer, name};

pub fn run(rustc: &Rustc, options: &Options, targets: &mut Targets) -> Result<()> {
    let (table, peers) = (Table::load("peephole")?, options.peers());
    let mut ratios = Ratios::new(&peers, "s", 3);
    for &mode in options.modes() {
        let sources: Vec<Source> = peers.iter().map(|&it| ten_copies(&table, mode, it)).collect();
        let seconds = cheapest_in_turns(rustc, &sources, options.rounds())?;
        let limit = match mode {
            Mode::Ref => 6.0,
            Mode::Mut => 10.0,
            Mode::Value => 12.0,
        };
        if let Some(ratio) = ratios.add(mode.label(), &seconds) {
            targets.at_most(&format!("check time {}", mode.label()), ratio.ok(), limit);
        }
    }
    ratios.print("Check time of ten peephole tables");
    Ok(())
}

/// A shared machine is slow for seconds at a time, so every peer has a turn in every round.
fn cheapest_in_turns(rustc: &Rustc, sources: &[Source], rounds: u32) -> Result<Vec<Outcome<f64>>> {
    let mut cheapest: Vec<Outcome<f64>> = vec![Ok(f64::INFINITY); sources.len()];
    for _ in 0..rounds {
        for (source, cheapest) in sources.iter().zip(&mut cheapest) {
            if let Ok(seconds) = *cheapest {
                *cheapest = rustc.check(source, 1)?.map(|cost| cost.seconds.min(seconds));
            }
        }
    }
    Ok(cheapest)
}

fn ten_copies(table: &Table, mode: Mode, peer: Peer) -> Source {
    let body = matcher::table_match(table);
    let mut code = types::declarations(table, mode).to_string() + &matcher::observer(mode);
    code.extend((0..10).map(|copy| matcher::function(&format!("copy{copy}"), mode, peer, &body)));
    Source { stem: format!("check/{}", name(&mode)), peer, code }
}
