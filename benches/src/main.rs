//! Generates the benchmarks, runs them and prints Markdown. See `README.md`.

mod generate;
mod options;
mod process;
mod ratios;
mod report;
mod runner;
mod rustc;
mod scratch;
mod sections;
mod table;
mod variation;

use anyhow::Result;
use clap::Parser as _;

use crate::generate::shapes::Shape;
use crate::options::{Options, Section};
use crate::report::Targets;
use crate::runner::Runner;
use crate::rustc::Rustc;
use crate::sections::{check, code, cold, futures, growth, instructions, stack, time};

fn main() -> Result<()> {
    let options = &Options::parse();
    let (mut targets, mut rustc, mut runner) = (Targets::default(), None, None);
    for section in options.sections() {
        let targets = &mut targets;
        let mut rustc = || once(&mut rustc, || Rustc::prepare(options.limit()));
        let mut runner = || once(&mut runner, || Runner::build(options));
        match section {
            Section::Variants => growth::run(Shape::Variants, &rustc()?, options, targets),
            Section::Exhaustive => growth::run(Shape::Exhaustive, &rustc()?, options, targets),
            Section::Alternatives => growth::run(Shape::Alternatives, &rustc()?, options, targets),
            Section::Guards => growth::run(Shape::Guards, &rustc()?, options, targets),
            Section::Chains => growth::run(Shape::Chains, &rustc()?, options, targets),
            Section::Cfg => growth::run(Shape::Cfg, &rustc()?, options, targets),
            Section::Rules => growth::run(Shape::Rules, &rustc()?, options, targets),
            Section::Check => check::run(&rustc()?, options, targets),
            Section::Stack => stack::run(&rustc()?, options, targets),
            Section::Futures => futures::run(&rustc()?, options, targets),
            Section::Time => time::run(&runner()?, options, targets),
            Section::Instructions => instructions::run(&runner()?, targets),
            Section::Code => code::run(&runner()?),
            Section::Cold => cold::run(targets),
        }?;
    }
    targets.print();
    Ok(())
}

/// Builds what several sections share when the first of them asks for it.
fn once<T: Clone>(slot: &mut Option<T>, build: impl FnOnce() -> Result<T>) -> Result<T> {
    let built = slot.take().map_or_else(build, Ok)?;
    Ok(slot.insert(built).clone())
}
