//! What each matcher's object code shows: its size, and whether it can panic.

use std::fs;
use std::path::Path;

use anyhow::Result;
use object::read::archive::ArchiveFile;
use object::{Object as _, ObjectSection as _, ObjectSymbol as _, SectionKind};

use crate::cases::{Limits, Peer};
use crate::report::{self, Report, Row};
use crate::runner::Runner;

pub fn run(runner: &Runner, report: &mut Report) -> Result<()> {
    let rows = |figure: fn(Code) -> f64| -> Result<Vec<Row>> {
        let figure = |name: &str| Ok(figure(Code::read(runner.artifact(name)?)?));
        runner.plan.iter().map(|entry| super::row(entry, figure)).collect()
    };
    report.ratios("Code size", "bytes", &rows(|code| code.bytes as f64)?, |_| Limits::default());

    let mut panics = rows(|code| f64::from(code.can_panic))?;
    report::figures("Panic paths (1 where the code has one)", &panics, 0);
    panics.retain(|row| row.case.suite.forbids_panics());
    let ours = panics.iter().flat_map(|row| &row.figures).filter(|it| it.0 == Peer::Deepmatch);
    if let Some(count) = ours.map(|it| it.1).reduce(|a, b| a + b) {
        report.at_most("Optimised matchers over std's pointers with a panic path", count, 0.0);
    }
    Ok(())
}

#[derive(Default)]
struct Code {
    /// Machine code and read-only data, which holds the jump tables.
    bytes: u64,
    can_panic: bool,
}

impl Code {
    fn read(rlib: &Path) -> Result<Self> {
        let (archive, mut code) = (fs::read(rlib)?, Self::default());
        for member in ArchiveFile::parse(&*archive)?.members() {
            let member = member?;
            if !member.name().ends_with(b".o") {
                continue;
            }
            let file = object::File::parse(member.data(&*archive)?)?;
            let counted = file.sections().filter(|section| match section.kind() {
                SectionKind::Text | SectionKind::ReadOnlyString => true,
                SectionKind::ReadOnlyData => section.name().is_ok_and(|it| !is_for_unwinding(it)),
                _ => false,
            });
            code.bytes += counted.map(|section| section.size()).sum::<u64>();
            code.can_panic |= file.symbols().any(|symbol| symbol.name().is_ok_and(starts_a_panic));
        }
        Ok(code)
    }
}

fn is_for_unwinding(section: &str) -> bool {
    section.contains("eh_frame") || section.contains("gcc_except")
}

/// `impossible` is deepmatch's own. The two left out only abort a panic already under way.
fn starts_a_panic(symbol: &str) -> bool {
    let has = |words: &[&str]| words.iter().any(|word| symbol.contains(word));
    has(&["impossible", "panic", "unwrap_failed", "expect_failed"])
        && !has(&["panic_in_cleanup", "panic_cannot_unwind"])
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    fn compiled(body: &str) -> Code {
        let folder = tempfile::tempdir().unwrap();
        let source = format!("#[inline(never)] pub fn f(n: u8) -> u8 {{ {body} }}");
        fs::write(folder.path().join("probe.rs"), source).unwrap();
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&folder).args(["-O", "--crate-type=rlib", "probe.rs"]);
        crate::scratch::output(&mut rustc).unwrap();
        Code::read(&folder.path().join("libprobe.rlib")).unwrap()
    }

    #[test]
    fn only_a_panic_that_survives_optimisation_counts() {
        let folded = compiled("if n % 2 > 1 { unreachable!() } n");
        let left = compiled("if n % 3 > 1 { unreachable!() } n");
        assert_eq!((folded.can_panic, left.can_panic), (false, true));
        assert!(0 < folded.bytes && folded.bytes < left.bytes);
    }
}
