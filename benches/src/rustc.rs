//! Compiles single files with rustc alone, because cargo's own time would flatter a ratio.
//!
//! Each file stays in `target/benches/sources`, beside a script that holds its command line.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt};

use anyhow::{Context as _, Result};

use crate::process::{self, Cost};
use crate::scratch::{self, Scratch};
use crate::variation::{Peer, name};

/// A file is not checked again once its rounds have taken this many seconds.
const ENOUGH_SECONDS: f64 = 2.0;

#[derive(Clone)]
pub struct Rustc {
    executable: PathBuf,
    /// deepmatch as a development build has it, with the macro unoptimised.
    library: PathBuf,
    /// In CPU seconds, so that a busy machine stops no more than an idle one.
    limit: u32,
}

/// A crate of one file, without the attributes that its peer puts at the top.
pub struct Source {
    /// Its path among the sources, to which the peer's name is added.
    pub stem: String,
    pub peer: Peer,
    pub code: String,
}

/// Why a measurement has no figure. That is a result too, and stops nothing else.
#[derive(Clone, Copy)]
pub enum Failure {
    TooSlow { limit: u32 },
    Refused,
}

pub type Outcome<T> = Result<T, Failure>;

impl Rustc {
    pub fn prepare(limit: u32) -> Result<Self> {
        eprintln!("building deepmatch");
        let mut built = scratch::build(&mut Scratch::user_of_deepmatch("dev")?.cargo(&["build"]))?;
        let library = built.remove("deepmatch").context("cargo did not build deepmatch")?;
        // What is on the path may be rustup's proxy, which takes time of its own.
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        let sysroot = process::output(rustc.arg("--print=sysroot"))?;
        Ok(Self { executable: Path::new(sysroot.trim()).join("bin/rustc"), library, limit })
    }

    /// The cheapest of up to `rounds` checks.
    pub fn check(&self, source: &Source, rounds: u32) -> Result<Outcome<Cost>> {
        let script = self.write(source, "--crate-type=lib --emit=metadata", "rmeta")?;
        let mut costs = Vec::<Cost>::new();
        for _ in 0..rounds {
            match self.compile(&script)? {
                Ok(cost) => costs.push(cost),
                failure => return Ok(failure),
            }
            if costs.iter().map(|cost| cost.seconds).sum::<f64>() > ENOUGH_SECONDS {
                break;
            }
        }
        costs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).map(Ok).context("no round")
    }

    /// Builds a program unoptimised, runs it and gives what it prints.
    pub fn run(&self, source: &Source) -> Result<Outcome<String>> {
        let script = self.write(source, "--crate-type=bin", "exe")?;
        Ok(match self.compile(&script)? {
            Ok(_) => Ok(process::output(&mut Command::new(script.with_extension("exe")))?),
            Err(failure) => Err(failure),
        })
    }

    /// Writes the file and the script that compiles it. Gives the script's path.
    fn write(&self, source: &Source, flags: &str, extension: &str) -> Result<PathBuf> {
        let Source { stem, peer, code } = source;
        let path = scratch::folder("sources").join(format!("{stem}_{}.rs", name(peer)));
        scratch::write_rust(&path, &format!("{}{code}", peer.crate_attributes()))?;
        let (setting, dependency) = if *peer == Peer::DerefPatterns {
            ("export RUSTC_BOOTSTRAP=1\n", String::new())
        } else {
            let folder = quoted(self.library.parent().context("deepmatch is in no folder")?);
            ("", format!("--extern deepmatch={} -L dependency={folder}", quoted(&self.library)))
        };
        let (rustc, input) = (quoted(&self.executable), quoted(&path));
        let output = quoted(&path.with_extension(extension));
        let text = format!(
            "{setting}exec {rustc} --edition=2024 {flags} {dependency} {input} -o {output} \"$@\"\n"
        );
        let script = path.with_extension("sh");
        scratch::write(&script, &text)?;
        Ok(script)
    }

    /// Whatever rustc says goes to a log beside the script.
    fn compile(&self, script: &Path) -> Result<Outcome<Cost>> {
        let Self { limit, .. } = *self;
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("ulimit -c 0; ulimit -t {limit}; . \"$0\"")).arg(script);
        let (finished, log) = (process::measure(&mut shell)?, script.with_extension("log"));
        scratch::write(&log, &finished.errors)?;
        Ok(if finished.status.success() {
            Ok(finished.cost)
        } else if finished.status.code().is_none() && finished.cost.seconds > 0.9 * f64::from(limit)
        {
            Err(Failure::TooSlow { limit })
        } else {
            eprintln!("rustc failed: see {}", log.display());
            Err(Failure::Refused)
        })
    }
}

/// The path as one word of the shell.
fn quoted(path: &Path) -> String {
    format!("'{}'", path.display().to_string().replace('\'', r"'\''"))
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooSlow { limit } => write!(f, "over {limit} s"),
            Self::Refused => write!(f, "fails"),
        }
    }
}
