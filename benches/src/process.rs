//! Runs other programs, for their output or for their cost.

use std::io;
use std::process::{Command, ExitStatus, Stdio};

use anyhow::{Context as _, Result, ensure};
use wait4::Wait4 as _;

/// Runs the command and returns its standard output. Its error output shows only if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot start {program}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program} failed ({}):\n{errors}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// What a command and its children used.
#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system CPU time.
    pub seconds: f64,
    /// The peak resident memory of the largest process.
    pub megabytes: f64,
}

pub struct Finished {
    pub status: ExitStatus,
    pub errors: String,
    pub cost: Cost,
}

pub fn measure(command: &mut Command) -> Result<Finished> {
    let mut child = command.stderr(Stdio::piped()).spawn()?;
    let errors = child.stderr.take().map(io::read_to_string).transpose()?.unwrap_or_default();
    let used = child.wait4()?;
    let seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    let cost = Cost { seconds, megabytes: used.rusage.maxrss as f64 / 1e6 };
    Ok(Finished { status: used.status, errors, cost })
}
