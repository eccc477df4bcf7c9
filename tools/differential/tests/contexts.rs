//! The hunt for code that the attribute changes, at a size that suits every run of the tests.

use std::thread;

use anyhow::Result;
use deepmatch_differential::contexts::{Settings, hunt};

#[test]
fn annotated_code_does_what_it_did_without_the_attribute() -> Result<()> {
    let report = hunt(&Settings {
        seed: 1,
        sites: 1000,
        jobs: thread::available_parallelism()?,
        most_shrunk: 12,
        strict: Vec::new(),
        folder: env!("CARGO_TARGET_TMPDIR").into(),
    })?;
    println!("{report}");
    // Agreement means little unless most sites ran, and exercised each of these.
    assert!(report.count("sites that rustc refuses") * 4 < report.count("sites"));
    for label in [
        "sites that rustc refuses",
        "sites that take the main arm",
        "sites that run a guard",
        "sites that hold a lock in an arm",
        "futures that are Send",
        "futures that are not Send",
    ] {
        assert!(report.count(label) > 0, "there were no {label}");
    }
    assert!(report.agrees(), "the attribute changes some programs: see the report above");
    Ok(())
}
