//! One file of `cases/`, and how it is judged.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::header::Header;
use crate::rustc::{self, run};

pub struct Program {
    /// `kind/name`
    pub name: String,
    pub header: Header,
    path: PathBuf,
}

impl Program {
    pub fn all() -> Vec<Self> {
        let cases = Path::new("tests/programs/cases");
        let read = |path: PathBuf| {
            let name = path.strip_prefix(cases).unwrap().with_extension("").display().to_string();
            let header = Header::parse(&fs::read_to_string(&path).unwrap());
            Self { header: header.unwrap_or_else(|error| panic!("{name}: {error}")), name, path }
        };
        children(cases).flat_map(|kind| children(&kind)).map(read).collect()
    }

    /// With debug information an expansion passes through one more macro.
    pub fn check(&self) -> Result<(), String> {
        ["-Cdebuginfo=0", "-Cdebuginfo=1"]
            .iter()
            .try_for_each(|flag| self.check_with(flag).map_err(|it| format!("with {flag}, {it}")))
    }

    fn check_with(&self, flag: &str) -> Result<(), String> {
        let header = &self.header;
        let folder = rustc::empty_folder(&format!("programs/{}", self.name));
        let executable = folder.join("program");
        let mut rustc = rustc::with_deepmatch();
        rustc.arg(&self.path).args([flag, "--edition", &header.edition, "-o"]).arg(&executable);
        let warnings = run(&mut rustc).map_err(|it| format!("does not compile: {it}"))?.stderr;
        let printed = run(&mut Command::new(executable)).map_err(|it| format!("crashes: {it}"))?;
        // Together the executables would take up a gigabyte.
        fs::remove_dir_all(folder).unwrap();

        let folded = Vec::from_iter(printed.stdout.split_whitespace()).join(" ");
        if folded != header.prints {
            return Err(format!("prints `{folded}`, not `{}`", header.prints));
        }
        if let Some(part) = header.stderr_parts.iter().find(|it| !printed.stderr.contains(*it)) {
            return Err(format!("has no `{part}` in its standard error:\n{}", printed.stderr));
        }
        if header.forbids_warnings && !warnings.is_empty() {
            return Err(format!("gets a warning:\n{warnings}"));
        }
        Ok(())
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}
