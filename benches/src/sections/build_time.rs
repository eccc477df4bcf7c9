//! What the macro costs at build time, in a user's dev profile, where it runs unoptimised.

use std::fs::File;
use std::io;
use std::process::{Command, Stdio};
use std::time::{Instant, SystemTime};

use anyhow::{Result, ensure};
use quote::quote;
use wait4::Wait4 as _;

use crate::cases::{Mode, Peer, name};
use crate::generate::{matcher, random_rules};
use crate::report::{self, Report};
use crate::scratch::{self, Scratch, project_dependency};
use crate::table::Table;

/// The crates that a user may have to build. proc-macro2 brings unicode-ident.
const EXPECTED_CRATES: [&str; 6] =
    ["deepmatch", "deepmatch-macro", "proc-macro2", "quote", "syn", "unicode-ident"];

// The loads that are checked, as they appear in crate names.
const TEN_TABLES: &str = "ten_tables";
const SMALL: &str = "100_rules";
const LARGE: &str = "1000_rules";

/// Ten copies of the peephole table by `&`. The first of `peers` is the baseline.
pub fn check(peers: &[Peer], rounds: u32, report: &mut Report) -> Result<()> {
    let table = Table::load("peephole")?;
    let crates: Vec<_> = peers
        .iter()
        .map(|&peer| Checked { load: TEN_TABLES, table: &table, peer, copies: 10 })
        .collect();
    let costs = check_all(&crates, rounds)?;
    let mut lines = Vec::new();
    for (&peer, cost) in peers.iter().zip(&costs) {
        let ratio = cost.seconds / costs[0].seconds;
        lines.push([&[name(&peer)], &cost.cells()[..], &[format!("{ratio:.2}")]].concat());
        if peer == Peer::Deepmatch {
            report.at_most("`cargo check` of ten tables, against deref_patterns", ratio, 5.0);
        }
    }
    let title = "`cargo check` of ten copies of the peephole table";
    report::table(title, &["peer", "CPU s", "peak MB", "time ratio"], &lines);
    Ok(())
}

/// 1,000 random rules against 100.
pub fn scaling(peers: &[Peer], rounds: u32, report: &mut Report) -> Result<()> {
    let tables = [(SMALL, random_rules::table(100)?), (LARGE, random_rules::table(1000)?)];
    let pair =
        |&peer| tables.each_ref().map(|(load, table)| Checked { load, table, peer, copies: 1 });
    let costs = check_all(&peers.iter().flat_map(pair).collect::<Vec<_>>(), rounds)?;
    let mut lines = Vec::new();
    for (&peer, [small, large]) in peers.iter().zip(costs.as_chunks().0) {
        let (time, memory) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        let ratios = [format!("{time:.1}"), format!("{memory:.1}")];
        lines.push([&[name(&peer)][..], &small.cells(), &large.cells(), &ratios].concat());
        if peer == Peer::Deepmatch {
            report.at_most("1,000 rules against 100: CPU time", time, 15.0);
            report.at_most("1,000 rules against 100: peak memory", memory, 15.0);
        }
    }
    let header = [
        "peer",
        "100: CPU s",
        "100: MB",
        "1,000: CPU s",
        "1,000: MB",
        "time ratio",
        "memory ratio",
    ];
    report::table("`cargo check` of 100 and of 1,000 rules", &header, &lines);
    Ok(())
}

/// A first build of an empty crate that depends on deepmatch, downloads left out.
pub fn cold(report: &mut Report) -> Result<()> {
    let mut scratch = Scratch::new("cold", &[]);
    scratch.add("user", &project_dependency("deepmatch", "runtime"), "lib.rs", quote!())?;
    scratch.finish("")?;
    let mut tree = scratch.cargo(&["tree", "--edges=normal,build", "--prefix=none", "--no-dedupe"]);
    let tree = scratch::output(tree.arg("--format={p}|{f}"))?;
    let mut crates: Vec<_> = tree.lines().skip(1).filter_map(crate_line).collect();
    crates.sort();
    crates.dedup();
    report::table("Crates that the dependency brings", &["crate", "version", "features"], &crates);
    let others = crates.iter().filter(|line| !EXPECTED_CRATES.contains(&&*line[0])).count();
    report.at_most("Dependencies beyond syn, quote and proc-macro2", others as f64, 0.0);

    scratch::empty(&scratch.target())?;
    let start = Instant::now();
    let cost = Cost::of(&mut scratch.cargo(&["build"]))?;
    let line = [&cost.cells()[..], &[format!("{:.2}", start.elapsed().as_secs_f64())]].concat();
    report::table("Cold `cargo build`", &["CPU s", "peak MB", "elapsed s"], &[line]);
    Ok(())
}

/// Splits `name version (path)|features`.
fn crate_line(line: &str) -> Option<Vec<String>> {
    let (package, features) = line.split_once('|')?;
    let mut words = package.split(' ');
    Some(vec![words.next()?.into(), words.next()?.into(), features.replace(',', ", ")])
}

/// A crate that holds nothing but matches over the peephole table's enums.
struct Checked<'a> {
    load: &'a str,
    table: &'a Table,
    peer: Peer,
    copies: usize,
}

/// The cheapest check of each crate over the rounds, its dependencies already built.
fn check_all(crates: &[Checked<'_>], rounds: u32) -> Result<Vec<Cost>> {
    let crate_name = |peer, load| format!("{}_{load}", name(&peer));
    let unstable = [TEN_TABLES, SMALL, LARGE].map(|load| crate_name(Peer::DerefPatterns, load));
    let mut scratch = Scratch::new("check", &unstable);
    scratch.add_types("types", &Table::load("peephole")?)?;
    let mut names = Vec::new();
    for &Checked { load, table, peer, copies } in crates {
        let name = crate_name(peer, load);
        scratch.add_matcher(
            &name,
            "types",
            peer,
            matcher::source(table, Mode::Ref, peer, copies),
        )?;
        names.push(name);
    }
    scratch.finish("")?;

    let check = |name: &String| {
        let source = scratch.root.join(name).join("src/lib.rs");
        File::options().append(true).open(source)?.set_modified(SystemTime::now())?;
        Cost::of(&mut scratch.cargo(&["check", "--package", name]))
    };
    // The first round also builds the dependencies, so it is never the cheapest when they are
    // stale.
    let mut best = names.iter().map(check).collect::<Result<Vec<_>>>()?;
    for _ in 0..rounds {
        for (name, best) in names.iter().zip(&mut best) {
            let cost = check(name)?;
            if cost.seconds < best.seconds {
                *best = cost;
            }
        }
    }
    Ok(best)
}

/// What a command and its children used.
struct Cost {
    /// User and system CPU time.
    seconds: f64,
    /// The peak resident memory of the largest process.
    megabytes: f64,
}

impl Cost {
    fn of(command: &mut Command) -> Result<Self> {
        let mut child = command.stderr(Stdio::piped()).spawn()?;
        let errors = child.stderr.take().map(io::read_to_string).transpose()?.unwrap_or_default();
        let used = child.wait4()?;
        ensure!(used.status.success(), "cargo failed ({}):\n{errors}", used.status);
        let seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
        Ok(Self { seconds, megabytes: used.rusage.maxrss as f64 / 1e6 })
    }

    fn cells(&self) -> [String; 2] {
        [format!("{:.2}", self.seconds), format!("{:.0}", self.megabytes)]
    }
}
