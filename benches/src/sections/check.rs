//! The time that rustc takes to check ten copies of the peephole table.

use anyhow::Result;

use crate::generate::{matcher, types};
use crate::options::Options;
use crate::ratios::Ratios;
use crate::report::Targets;
use crate::rustc::{Rustc, Source};
use crate::table::Table;
use crate::variation::{Mode, Peer, name};

pub fn run(rustc: &Rustc, options: &Options, targets: &mut Targets) -> Result<()> {
    let (table, peers) = (Table::load("peephole")?, options.peers());
    let mut ratios = Ratios::new(&peers, "s", 3);
    for &mode in options.modes() {
        let mut seconds = Vec::new();
        for &peer in &peers {
            let cost = rustc.check(&ten_copies(&table, mode, peer), options.rounds())?;
            seconds.push(cost.map(|it| it.seconds));
        }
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

fn ten_copies(table: &Table, mode: Mode, peer: Peer) -> Source {
    let body = matcher::table_match(table);
    let mut code = types::declarations(table, mode).to_string() + &matcher::observer(mode);
    code.extend((0..10).map(|copy| matcher::function(&format!("copy{copy}"), mode, peer, &body)));
    Source { stem: format!("check/{}", name(&mode)), peer, code }
}
