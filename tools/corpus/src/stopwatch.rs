//! Times one of the runs of rustc that cargo starts. cargo's own time would flatter the ratio of a
//! small crate, so this program stands between the two, as cargo's wrapper for rustc.

use std::env;
use std::process::{Command, ExitCode};
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike as _;

/// Tells this program that it is the wrapper, and which crate to time.
const TIMED_CRATE: &str = "DEEPMATCH_CORPUS_TIMED_CRATE";
/// Starts the wrapper's line of error output, which cargo passes on.
const READING: &str = "microseconds in rustc: ";

/// Runs `cargo`, which must find the crate stale, and gives rustc's CPU time on that crate.
pub fn time_rustc(mut cargo: Command, crate_name: &str) -> Result<Duration> {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?).env(TIMED_CRATE, crate_name);
    let output = cargo.output().context("cannot run cargo")?;
    let log = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "the check fails\n{log}");
    let reading = log.lines().find_map(|line| line.strip_prefix(READING));
    Ok(Duration::from_micros(reading.context("cargo did not run rustc")?.parse()?))
}

/// The crate to time, if cargo has started this program as its wrapper.
pub fn timed_crate() -> Option<String> {
    env::var(TIMED_CRATE).ok()
}

/// Runs the command line that cargo has passed.
pub fn wrap_rustc(timed_crate: &str) -> Result<ExitCode> {
    let words: Vec<_> = env::args_os().skip(1).collect();
    let (rustc, arguments) = words.split_first().context("cargo named no rustc")?;
    let status = Command::new(rustc).args(arguments).status().context("cannot run rustc")?;
    if arguments.windows(2).any(|pair| pair == ["--crate-name", timed_crate]) {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        eprintln!("{READING}{}", (usage.user_time() + usage.system_time()).num_microseconds());
    }
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
