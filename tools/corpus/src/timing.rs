//! The CPU time that rustc spends on checking the library of a crate, without its dependencies.

use std::fs::File;
use std::time::{Duration, SystemTime};

use anyhow::{Context as _, Result};
use cargo_metadata::Target;

use crate::cargo::Cargo;
use crate::stopwatch;

const ROUNDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Times {
    pub plain: Duration,
    pub annotated: Duration,
}

/// The best of a few rounds, in which the two copies take turns.
pub fn compare(plain: &Cargo, annotated: &Cargo) -> Result<Times> {
    let library_of =
        |cargo: &Cargo| cargo.compile("check", &["--lib"])?.library.context("the check fails");
    let (plain_library, annotated_library) = (library_of(plain)?, library_of(annotated)?);
    let mut best = Times { plain: Duration::MAX, annotated: Duration::MAX };
    for _ in 0..ROUNDS {
        best.plain = best.plain.min(time_check(plain, &plain_library)?);
        best.annotated = best.annotated.min(time_check(annotated, &annotated_library)?);
    }
    Ok(best)
}

fn time_check(cargo: &Cargo, library: &Target) -> Result<Duration> {
    File::options().append(true).open(&library.src_path)?.set_modified(SystemTime::now())?;
    stopwatch::time_rustc(cargo.command(&["check", "--lib"]), &library.name.replace('-', "_"))
}
