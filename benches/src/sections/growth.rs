//! How much longer rustc takes to check a match that is ten times as large.

use anyhow::Result;

use crate::generate::shapes::Shape;
use crate::options::Options;
use crate::report::{self, Targets, cell};
use crate::rustc::{Outcome, Rustc, Source};
use crate::variation::{Peer, name};

pub fn run(shape: Shape, rustc: &Rustc, options: &Options, targets: &mut Targets) -> Result<()> {
    let (section, [small, large]) = (name(&shape), shape.sizes());
    let mut lines = Vec::new();
    for &mode in options.growth_modes() {
        for peer in options.peers() {
            let check = |size| {
                let stem = format!("{section}/{section}{size}_{}", name(&mode));
                let source = Source { stem, peer, code: shape.source(size, mode, peer)? };
                rustc.check(&source, options.rounds())
            };
            let (before, after) = (check(small)?, check(large)?);
            let growth: Outcome<f64> = before.and_then(|it| Ok(after?.seconds / it.seconds));
            lines.push(vec![
                mode.label().to_owned(),
                name(&peer),
                cell(before.map(|it| it.seconds), 3),
                cell(after.map(|it| it.seconds), 3),
                cell(growth.or(Err("–")), 1),
                cell(after.map(|it| it.megabytes).or(Err("–")), 0),
            ]);
            if peer == Peer::Deepmatch {
                targets.at_most(&format!("growth: {section} {}", mode.label()), growth.ok(), 15.0);
            }
        }
    }
    let header =
        ["mode", "peer", &format!("{small} (s)"), &format!("{large} (s)"), "growth", "peak MB"];
    report::table(&format!("Growth of check time: {section}"), &header, &lines);
    Ok(())
}
