//! The CPU time that `cargo check` spends on the library of a crate, without its dependencies.

use std::fs::File;
use std::time::{Duration, SystemTime};

use anyhow::{Context as _, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike as _;

use crate::cargo::Cargo;

const ROUNDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Times {
    pub plain: Duration,
    pub annotated: Duration,
}

/// The best of a few rounds, in which the two copies take turns.
pub fn compare(plain: &Cargo, annotated: &Cargo) -> Result<Times> {
    let mut best = Times { plain: Duration::MAX, annotated: Duration::MAX };
    for _ in 0..ROUNDS {
        best.plain = best.plain.min(time_library(plain)?);
        best.annotated = best.annotated.min(time_library(annotated)?);
    }
    Ok(best)
}

/// A check after touching the library, less one with nothing to do: cargo's own time would flatter
/// the ratio of a small crate.
fn time_library(cargo: &Cargo) -> Result<Duration> {
    let library = cargo.compile("check", &["--lib"])?.library.context("the check fails")?;
    let idle = time_check(cargo)?;
    File::options().append(true).open(library.src_path)?.set_modified(SystemTime::now())?;
    Ok(time_check(cargo)?.saturating_sub(idle))
}

fn time_check(cargo: &Cargo) -> Result<Duration> {
    let before = time_of_children()?;
    ensure!(cargo.run(&["check", "--lib"])?.status.success(), "the check fails");
    Ok(time_of_children()? - before)
}

fn time_of_children() -> Result<Duration> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    Ok(Duration::from_micros(microseconds.try_into()?))
}
