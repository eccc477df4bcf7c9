//! How deep an unoptimised matcher can recurse on the stack that a test thread gets.

use anyhow::Result;
use quote::{ToTokens as _, quote};

use crate::generate::{matcher, types};
use crate::options::Options;
use crate::ratios::Ratios;
use crate::report::Targets;
use crate::rustc::{Rustc, Source};
use crate::table::{Rule, Table};
use crate::variation::{Mode, Peer, name};

const STACK_BYTES: f64 = 2.0 * 1024.0 * 1024.0;
/// A small table and a large one. Both have the rule `Neg(Neg(x))`, which is made to recurse.
const TABLES: [&str; 2] = ["simplify", "peephole"];

pub fn run(rustc: &Rustc, options: &Options, targets: &mut Targets) -> Result<()> {
    let peers = options.peers();
    let mut ratios = Ratios::new(&peers, "levels", 0);
    for table in TABLES {
        for &mode in options.modes() {
            let mut depths = Vec::new();
            for &peer in &peers {
                depths.push(match rustc.run(&program(table, mode, peer)?)? {
                    Ok(bytes) => Ok((STACK_BYTES / bytes.trim().parse::<f64>()?).floor()),
                    Err(failure) => Err(failure),
                });
            }
            let label = format!("{table} {}", mode.label());
            if let Some(ratio) = ratios.add(&label, &depths) {
                targets.at_least(&format!("depth of recursion: {label}"), ratio.ok(), 0.67);
            }
        }
    }
    ratios.print("Depth of unoptimised recursion on 2 MiB");
    Ok(())
}

/// Prints the bytes of stack that one level takes.
fn program(table_name: &str, mode: Mode, peer: Peer) -> Result<Source> {
    let table = Table::load(table_name)?;
    let recursion = |rule: &Rule| {
        let recurses =
            rule.pattern.to_token_stream().to_string() == quote!(Neg(Neg(x))).to_string();
        recurses.then(|| if mode == Mode::Value { "apply(*x)" } else { "apply(x)" }.to_owned())
    };
    let body = format!("note_position(); {}", matcher::match_with(&table, recursion));
    let code = [
        types::declarations(&table, mode).to_string(),
        matcher::observer(mode),
        matcher::function("apply", mode, peer, &body),
        include_str!("../../programs/stack.rs").replace("/* reference */", mode.reference()),
    ];
    Ok(Source { stem: format!("stack/{table_name}_{}", name(&mode)), peer, code: code.concat() })
}
