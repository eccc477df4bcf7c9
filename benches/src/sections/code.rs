//! What each matcher's object code shows: its size, and whether it can panic.

use std::fs;
use std::path::Path;

use anyhow::Result;
use object::read::archive::ArchiveFile;
use object::{Object as _, ObjectSymbol as _};

use super::by_mode;
use crate::generate::matcher::APPLY_TO_ONE;
use crate::report;
use crate::runner::Runner;
use crate::variation::name;

pub fn run(runner: &Runner) -> Result<()> {
    let read = |name: &str| Code::read(runner.artifact(name)?);
    let sizes = by_mode::rows(runner, |name| Ok(read(name)?.bytes as f64))?;
    by_mode::print(runner, "Code size", "bytes", &sizes);

    let mut lines = Vec::new();
    for peer in &runner.peers {
        let mut cases = Vec::new();
        for case in &runner.cases {
            if read(&case.matcher_crate(*peer))?.can_panic {
                cases.push(case.name());
            }
        }
        lines.push(vec![name(peer), cases.len().to_string(), cases.join(", ")]);
    }
    report::table("Matchers with a panic path", &["peer", "count", "cases"], &lines);
    Ok(())
}

#[derive(Default)]
struct Code {
    /// The machine code of the function that matches one value.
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
            let matchers =
                file.symbols().filter(|it| it.name().is_ok_and(|it| it.contains(APPLY_TO_ONE)));
            code.bytes += matchers.map(|symbol| symbol.size()).sum::<u64>();
            code.can_panic |= file.symbols().any(|symbol| symbol.name().is_ok_and(starts_a_panic));
        }
        Ok(code)
    }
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
        let source = format!("#[inline(never)] pub fn {APPLY_TO_ONE}(n: u8) -> u8 {{ {body} }}");
        fs::write(folder.path().join("probe.rs"), source).unwrap();
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&folder).args(["-O", "--crate-type=rlib", "probe.rs"]);
        crate::process::output(&mut rustc).unwrap();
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
