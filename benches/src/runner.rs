//! Builds the program that runs the tables. Each matcher is a crate of its own, so that no two
//! share code and each has an object file to weigh.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context as _, Result};

use crate::generate::matcher::{self, APPLY_TO_ALL, APPLY_TO_ONE};
use crate::generate::types;
use crate::options::Options;
use crate::scratch::{self, Scratch, project_dependency};
use crate::table::Table;
use crate::variation::{Mode, Peer, name};

/// One table in one mode.
#[derive(Clone)]
pub struct Case {
    pub table: String,
    pub mode: Mode,
    /// The crate that declares the types and makes the inputs.
    types_crate: String,
}

#[derive(Clone)]
pub struct Runner {
    /// Those of one mode stand together.
    pub cases: Vec<Case>,
    /// The baseline comes first.
    pub peers: Vec<Peer>,
    /// What cargo built, by crate name.
    artifacts: HashMap<String, PathBuf>,
}

impl Case {
    fn new(table_name: &str, table: &Table, mode: Mode) -> Self {
        let suffix = if types::needs_boxes(table, mode) { "_boxed" } else { "" };
        Self {
            table: table_name.to_owned(),
            mode,
            types_crate: format!("types_{table_name}{suffix}"),
        }
    }

    pub fn name(&self) -> String {
        format!("{}_{}", self.table, name(&self.mode))
    }

    pub fn matcher_crate(&self, peer: Peer) -> String {
        format!("{}_{}", self.name(), name(&peer))
    }
}

impl Runner {
    pub fn build(options: &Options) -> Result<Self> {
        eprintln!("building the matchers");
        let (mut scratch, mut cases, peers) = (Scratch::new("run"), Vec::new(), options.peers());
        for &mode in options.modes() {
            for name in options.tables()? {
                let table = Table::load(&name)?;
                let case = Case::new(&name, &table, mode);
                add_case(&mut scratch, &case, &table, &peers)?;
                cases.push(case);
            }
        }
        scratch.add("runner", &dependencies(&cases, &peers), "main.rs", &main(&cases, &peers))?;
        scratch.finish("[profile.release]\ncodegen-units = 1\n")?;

        let mut build = scratch.cargo(&["build", "--release", "--keep-going"]);
        // Where the linker happens to put a function would otherwise move its time.
        build.env("RUSTFLAGS", "-C llvm-args=-align-all-functions=6");
        build.env("RUSTC_BOOTSTRAP", unstable_crates()?);
        Ok(Self { cases, peers, artifacts: scratch::build(&mut build)? })
    }

    /// A run over `size` values, still without its task.
    pub fn command(&self, size: u32) -> Result<Command> {
        let mut command = Command::new(self.artifact("runner")?);
        command.arg(size.to_string());
        Ok(command)
    }

    /// The executable of `runner`, or the rlib of any other crate.
    pub fn artifact(&self, name: &str) -> Result<&PathBuf> {
        self.artifacts.get(name).with_context(|| format!("cargo built nothing for {name}"))
    }
}

fn add_case(scratch: &mut Scratch, case: &Case, table: &Table, peers: &[Peer]) -> Result<()> {
    let types = &case.types_crate;
    let support = project_dependency("deepmatch-bench-support", "benches/support");
    scratch.add(types, &support, "lib.rs", &types::with_inputs(table, case.mode)?)?;
    for &peer in peers {
        let mut dependencies =
            format!("types = {{ package = {types:?}, path = \"../{types}\" }}\n");
        if peer != Peer::DerefPatterns {
            dependencies += &project_dependency("deepmatch", "runtime");
        }
        let code = matcher::runnable(table, case.mode, peer);
        scratch.add(&case.matcher_crate(peer), &dependencies, "lib.rs", &code)?;
    }
    Ok(())
}

/// The baselines of all tables, whichever are selected: proc-macro2 is rebuilt when this changes.
fn unstable_crates() -> Result<String> {
    let baselines = |table: &String| {
        [Mode::Ref, Mode::Mut, Mode::Value]
            .map(|mode| format!("{table}_{}_{}", name(&mode), name(&Peer::DerefPatterns)))
    };
    Ok(Table::names()?.iter().flat_map(baselines).collect::<Vec<_>>().join(","))
}

fn dependencies(cases: &[Case], peers: &[Peer]) -> String {
    let mut crates = BTreeSet::new();
    for case in cases {
        crates.insert(case.types_crate.clone());
        crates.extend(peers.iter().map(|&peer| case.matcher_crate(peer)));
    }
    let mut lines = project_dependency("deepmatch-bench-harness", "benches/harness");
    lines.extend(crates.iter().map(|name| format!("{name} = {{ path = \"../{name}\" }}\n")));
    lines
}

fn main(cases: &[Case], peers: &[Peer]) -> String {
    let run = |case @ Case { mode, types_crate, .. }: &Case| {
        let matchers = peers.iter().map(|&peer| case.matcher_crate(peer)).map(|name| {
            format!(
                "({name:?}, Matcher::{mode:?}({name}::{APPLY_TO_ONE}, {name}::{APPLY_TO_ALL})),"
            )
        });
        let (name, matchers) = (case.name(), matchers.collect::<String>());
        format!("harness.run({name:?}, {types_crate}::instance, &[{matchers}])?;")
    };
    let runs: String = cases.iter().map(run).collect();
    format!(
        "use deepmatch_bench_harness::{{Harness, Leaking, Matcher}};
        #[global_allocator]
        static ALLOCATOR: Leaking = Leaking;
        fn main() -> Result<(), String> {{ let harness = Harness::from_args()?; {runs} Ok(()) }}"
    )
}
