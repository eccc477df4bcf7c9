//! The size of futures that match across `.await`.

use anyhow::{Context as _, Result};

use crate::options::Options;
use crate::ratios::Ratios;
use crate::report::Targets;
use crate::rustc::{Rustc, Source};

/// Prints a line for each future: its name and its size.
const PROGRAM: &str = include_str!("../../programs/futures.rs");

pub fn run(rustc: &Rustc, options: &Options, targets: &mut Targets) -> Result<()> {
    let peers = options.peers();
    let mut outputs = Vec::new();
    for &peer in &peers {
        let code = PROGRAM.replace("/* attribute */", peer.attribute());
        outputs.push(rustc.run(&Source { stem: "futures/futures".to_owned(), peer, code })?);
    }
    let baseline = outputs[0].as_ref().ok().context("the baseline does not build")?;
    let (mut ratios, mut ours) = (Ratios::new(&peers, "bytes", 0), Vec::new());
    for future in baseline.lines().filter_map(|line| line.split(' ').next()) {
        let mut sizes = Vec::new();
        for output in &outputs {
            sizes.push(match output {
                Ok(output) => Ok(size(output, future)?),
                Err(failure) => Err(*failure),
            });
        }
        ours.extend(ratios.add(future, &sizes));
    }
    ratios.print("Size of futures");
    if !ours.is_empty() {
        targets.at_most(
            "size of a future, at worst",
            ours.into_iter().flatten().reduce(f64::max),
            1.25,
        );
    }
    Ok(())
}

fn size(output: &str, future: &str) -> Result<f64> {
    let size = output.lines().find_map(|line| line.strip_prefix(future)?.strip_prefix(' '));
    Ok(size.with_context(|| format!("no size for {future}"))?.parse()?)
}
