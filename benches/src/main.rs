//! Generates the benchmarks from `tables/`, runs them and prints Markdown. See `README.md`.

mod cases;
mod generate;
mod report;
mod runner;
mod scratch;
mod sections;
mod table;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum, value_parser};

use crate::cases::{Peer, Suite};
use crate::report::Report;
use crate::runner::{Plan, Runner};
use crate::sections::{build_time, code, instructions, time};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Section {
    /// Run time, by criterion
    Time,
    /// Instructions and branches, by valgrind's callgrind
    Instructions,
    /// Code size and panic paths
    Code,
    /// `cargo check` of ten copies of the peephole table
    Check,
    /// `cargo check` of 1,000 rules against 100
    Scaling,
    /// A cold build of the dependency, and the crates that it brings
    Cold,
}

/// Measures deepmatch beside its peers and prints Markdown tables.
#[derive(Parser)]
struct Options {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// Only these suites
    #[arg(long, value_delimiter = ',')]
    suite: Vec<Suite>,
    /// Only these files of benches/tables, named without the extension
    #[arg(long, value_delimiter = ',')]
    table: Vec<String>,
    /// Only these peers, and the baseline
    #[arg(long, value_delimiter = ',')]
    peer: Vec<Peer>,
    /// How many values a timed pass matches
    #[arg(long, value_delimiter = ',', default_value = "4096,16384")]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    size: Vec<u32>,
    /// How many turns each peer takes at whatever is timed
    #[arg(long, default_value_t = 7, value_parser = value_parser!(u32).range(1..))]
    rounds: u32,
}

/// An empty filter lets everything through.
fn allows<T: PartialEq>(filter: &[T], item: &T) -> bool {
    filter.is_empty() || filter.contains(item)
}

impl Options {
    /// The baseline, which comes first, and the selected ones of the others.
    fn peers(&self, peers: &[Peer]) -> Vec<Peer> {
        peers.iter().copied().filter(|peer| *peer == peers[0] || allows(&self.peer, peer)).collect()
    }

    fn plan(&self) -> Result<Plan> {
        let suites = Suite::value_variants().iter().filter(|suite| allows(&self.suite, suite));
        let mut cases: Vec<_> = suites.flat_map(|suite| suite.cases()).collect();
        for table in &self.table {
            let is_known = cases.iter().any(|case| case.table == table);
            ensure!(is_known, "no selected suite has a table `{table}`");
        }
        cases.retain(|case| allows(&self.table, &case.table.to_owned()));
        Ok(cases.into_iter().map(|case| (case, self.peers(&case.peers()))).collect())
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    let wants = |section| allows(&options.sections, &section);
    let (plan, mut report) = (options.plan()?, Report::default());

    if [Section::Time, Section::Instructions, Section::Code].into_iter().any(wants) {
        eprintln!("building the matchers");
        let runner = Runner::build(plan)?;
        eprintln!("measuring");
        if wants(Section::Time) {
            time::run(&runner, &options.size, options.rounds, &mut report)?;
        }
        if wants(Section::Instructions) {
            instructions::run(&runner, &mut report)?;
        }
        if wants(Section::Code) {
            code::run(&runner, &mut report)?;
        }
    }
    if wants(Section::Check) {
        let peers = options.peers(&Suite::Ref.cases()[0].peers());
        build_time::check(&peers, options.rounds, &mut report)?;
    }
    if wants(Section::Scaling) {
        // `tree` may refuse a table this large, by design.
        let peers = options.peers(&[Peer::DerefPatterns, Peer::Deepmatch, Peer::Backtrack]);
        build_time::scaling(&peers, options.rounds, &mut report)?;
    }
    if wants(Section::Cold) {
        build_time::cold(&mut report)?;
    }
    report.print_verdicts(!options.table.is_empty());
    Ok(())
}
