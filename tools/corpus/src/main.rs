//! Puts `#[deepmatch]` on every `fn`, `impl` and `trait` of published crates, and runs their own
//! tests. `trial` has the steps for one crate.

mod annotation;
mod blame;
mod cargo;
mod diagnostic;
mod item_macros;
mod list;
mod manifest;
mod options;
mod outline;
mod package;
mod report;
mod source;
mod stopwatch;
mod suites;
mod timing;
mod transcribers;
mod trial;

use std::process::ExitCode;

use list::List;
use options::Options;
use trial::Trial;

fn main() -> anyhow::Result<ExitCode> {
    if let Some(name) = stopwatch::timed_crate() {
        return stopwatch::wrap_rustc(&name);
    }
    let faults = try_crates(&argh::from_env()).unwrap_or_else(|error| vec![format!("{error:#}")]);
    for fault in &faults {
        eprintln!("error: {fault}");
    }
    Ok(if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Gives the faults of all the crates: one that fails does not stop the rest.
fn try_crates(options: &Options) -> anyhow::Result<Vec<String>> {
    let (mut trials, mut faults) = (Vec::new(), Vec::new());
    for entry in options.entries(&List::read()?)? {
        eprintln!("trying {entry}");
        match Trial::run(&entry, options) {
            Ok(trial) => {
                report::print_details(&trial);
                faults.extend(trial.faults().iter().map(|fault| format!("{entry}: {fault}")));
                trials.push(trial);
            }
            Err(error) => faults.push(format!("{entry}: {error:#}")),
        }
    }
    report::print_table(&trials);
    Ok(faults)
}
