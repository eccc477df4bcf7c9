//! A long hunt for code that the attribute changes.

use std::process::ExitCode;
use std::{env, thread};

use anyhow::{Context as _, Result, bail};
use deepmatch_differential::contexts::{Settings, hunt};

const USAGE: &str = "\
Compares random sites under #[deepmatch] with the same sites under rustc alone.

  --seed N       the seed (1)
  --sites N      how many sites (2000)
  --jobs N       how many compilers run at once (one for each core)
  --shrink N     the most failures to shrink into kinds (36)
  --strict NAME  fail on this documented difference too, or on `all`; may be repeated";

fn main() -> Result<ExitCode> {
    if env::args().any(|it| it == "--help" || it == "-h") {
        println!("{USAGE}");
        return Ok(ExitCode::SUCCESS);
    }
    let report = hunt(&settings(env::args().skip(1))?)?;
    print!("{report}");
    Ok(if report.agrees() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn settings(mut arguments: impl Iterator<Item = String>) -> Result<Settings> {
    let mut settings = Settings {
        seed: 1,
        sites: 2000,
        jobs: thread::available_parallelism()?,
        most_shrunk: 36,
        strict: Vec::new(),
        folder: env::temp_dir(),
    };
    while let Some(option) = arguments.next() {
        let value = arguments.next().with_context(|| format!("{option} needs a value"));
        let not_a_number = || format!("{option} needs a whole number");
        match option.as_str() {
            "--seed" => settings.seed = value?.parse().with_context(not_a_number)?,
            "--sites" => settings.sites = value?.parse().with_context(not_a_number)?,
            "--jobs" => settings.jobs = value?.parse().with_context(not_a_number)?,
            "--shrink" => settings.most_shrunk = value?.parse().with_context(not_a_number)?,
            "--strict" => settings.strict.push(value?),
            _ => bail!("unknown option `{option}`\n\n{USAGE}"),
        }
    }
    Ok(settings)
}
