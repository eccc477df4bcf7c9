//! The two comparisons, at a size that suits every run of the tests.

use std::path::Path;

use anyhow::Result;
use deepmatch_differential::{Report, Settings, behaviour, verdicts};

fn settings(name: &str, tables: usize) -> Result<Settings> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential").join(name);
    Settings { seed: 1, tables, folder }.or_environment()
}

/// Agreement means little unless the tables exercised each of `labels`.
fn assert_agreement(report: &Report, labels: &[&str]) {
    println!("{report}");
    assert!(report.agrees(), "the matchers differ: see the report above");
    for label in labels {
        assert!(report.count(label) > 0, "there were no {label}");
    }
}

#[test]
fn matches_behave_as_the_oracles_do() -> Result<()> {
    let labels = [
        "tables by &",
        "tables by &mut",
        "tables by value",
        "not! or view!",
        "all!",
        "all! whose parts each move or mutate",
        "take! by &",
        "take! by &mut",
        "take! by value",
        "take! through Box",
        "take! through Rc",
        "take! through Arc",
        "uses that nest",
        "uses with a pattern for an argument",
        "uses with alternatives",
        "tables that deref_patterns also ran",
        "inputs that run several guards",
        "inputs that move a token",
        "rules that move out of a vector",
    ];
    assert_agreement(&behaviour(&settings("behaviour", 120)?)?, &labels);
    Ok(())
}

#[test]
fn errors_are_those_of_the_oracles() -> Result<()> {
    let labels = [
        "tables judged by deref_patterns",
        "tables judged by enumeration alone",
        "tables with named patterns",
        "tables with no fault",
        "missing cases",
        "unreachable rules",
        "unreachable alternatives",
    ];
    assert_agreement(&verdicts(&settings("verdicts", 300)?)?, &labels);
    Ok(())
}
