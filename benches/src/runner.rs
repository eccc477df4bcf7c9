//! Builds the program that runs the matchers. Each matcher is a crate of its own, so that no two
//! share code and each has an object file to weigh.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write as _;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context as _, Result};
use clap::ValueEnum as _;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use serde_json::Value;

use crate::cases::{Case, Peer, Suite};
use crate::generate::matcher;
use crate::scratch::{self, Scratch, project_dependency};

/// The cases to measure, each with its peers, the baseline first.
pub type Plan = Vec<(Case, Vec<Peer>)>;

pub struct Runner {
    pub plan: Plan,
    pub scratch: Scratch,
    /// What cargo built, by crate name.
    artifacts: HashMap<String, PathBuf>,
}

impl Runner {
    pub fn build(plan: Plan) -> Result<Self> {
        let cases = Suite::value_variants().iter().flat_map(|suite| suite.cases());
        let unstable: Vec<_> = cases.map(|case| case.matcher_crate(Peer::DerefPatterns)).collect();
        let mut scratch = Scratch::new("run", &unstable);
        let (mut crates, mut profiles) = (BTreeSet::new(), String::new());
        for (case, peers) in &plan {
            let (table, types) = (case.load()?, case.types_crate());
            scratch.add_types(&types, &table)?;
            for &peer in peers {
                let name = case.matcher_crate(peer);
                scratch.add_matcher(
                    &name,
                    &types,
                    peer,
                    matcher::source(&table, case.mode, peer, 1),
                )?;
                let setting = match case.suite {
                    Suite::Unoptimised => "opt-level = 0\ndebug-assertions = true",
                    _ => "codegen-units = 1",
                };
                writeln!(profiles, "[profile.release.package.{name}]\n{setting}")?;
                crates.insert(name);
            }
        }
        let mut dependencies = project_dependency("deepmatch-bench-harness", "benches/harness");
        for name in crates {
            writeln!(dependencies, "{name} = {{ path = \"../{name}\" }}")?;
        }
        scratch.add("runner", &dependencies, "main.rs", main(&plan))?;
        scratch.finish(&profiles)?;

        let mut build = scratch.cargo(&["build", "--release", "--keep-going"]);
        build.arg("--message-format=json-render-diagnostics");
        // Where the linker happens to put a function would otherwise move its time.
        build.env("RUSTFLAGS", "-C llvm-args=-align-all-functions=6");
        let artifacts = scratch::output(&mut build)?.lines().filter_map(artifact).collect();
        Ok(Self { plan, scratch, artifacts })
    }

    /// A run of one of the harness's tasks, over `size` values.
    pub fn command(&self, size: u32, task: &str) -> Result<Command> {
        let mut command = Command::new(self.artifact("runner")?);
        command.args([&size.to_string(), task]);
        Ok(command)
    }

    /// The executable of `runner`, or the rlib of any other crate.
    pub fn artifact(&self, name: &str) -> Result<&PathBuf> {
        self.artifacts.get(name).with_context(|| format!("cargo built nothing for {name}"))
    }
}

fn main(plan: &Plan) -> TokenStream {
    let function = format_ident!("{}", matcher::FUNCTION);
    let runs = plan.iter().map(|(case, peers)| {
        let mode = format_ident!("{}", format!("{:?}", case.mode));
        let names: Vec<_> = peers.iter().map(|&peer| case.matcher_crate(peer)).collect();
        let crates = names.iter().map(|name| format_ident!("{name}"));
        quote!(harness.run(&[#((#names, Matcher::#mode(#crates::#function))),*])?;)
    });
    quote! {
        use deepmatch_bench_harness::{Harness, Matcher};

        fn main() -> Result<(), String> {
            let harness = Harness::from_args()?;
            #(#runs)*
            Ok(())
        }
    }
}

fn artifact(message: &str) -> Option<(String, PathBuf)> {
    let message: Value = serde_json::from_str(message).ok()?;
    Some((message["target"]["name"].as_str()?.into(), message["filenames"][0].as_str()?.into()))
}
