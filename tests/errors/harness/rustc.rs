//! Compiles one program and collects what rustc says.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, iter};

use serde_json::Value as Json;

pub struct Diagnostic {
    pub level: String,
    /// Where the primary span starts, if in the program.
    pub line: Option<usize>,
    pub rendered: String,
}

static DEEPMATCH: LazyLock<[String; 2]> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--package=deepmatch", "--features=explain", "--message-format=json"]);
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    crate::artifacts::rustc_arguments(&String::from_utf8_lossy(&output.stdout), "deepmatch")
});

/// Compiles `code` as if it were the file at `path`, with the `*.in` files beside it.
pub fn compile(path: &Path, code: &str) -> Vec<Diagnostic> {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let run = RUNS.fetch_add(1, Ordering::Relaxed);
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("errors/{run}"));
    let folder = path.parent().unwrap();
    fs::create_dir_all(scratch.join(folder)).unwrap();
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|it| it == "in") {
            fs::copy(&file, scratch.join(&file)).unwrap();
        }
    }
    fs::write(scratch.join(path), code).unwrap();

    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.current_dir(scratch).arg(path).args(&*DEEPMATCH);
    rustc.args(["--edition=2024", "--emit=metadata", "--error-format=json", "-Adead_code"]);
    let output = rustc.output().unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "rustc crashed:\n{printed}");
    let messages = printed.lines().filter_map(|line| serde_json::from_str::<Json>(line).ok());
    messages.filter(|it| !is_summary(it)).map(|it| diagnostic(&it, path)).collect()
}

fn is_summary(message: &Json) -> bool {
    let text = message["message"].as_str().unwrap_or_default();
    let is_count = text.starts_with("aborting due to") || text.ends_with(" emitted");
    message["level"] == "failure-note" || (is_count && message["spans"][0].is_null())
}

fn diagnostic(message: &Json, path: &Path) -> Diagnostic {
    let mut spans = message["spans"].as_array().into_iter().flatten();
    let primary = spans.find(|span| span["is_primary"] == true);
    // An error inside a macro of another file is shown at the call.
    let mut calls = iter::successors(primary, |span| span["expansion"].get("span"));
    let span = calls.find(|span| span["file_name"].as_str() == path.to_str());
    Diagnostic {
        level: message["level"].as_str().unwrap().to_owned(),
        line: span.map(|span| span["line_start"].as_u64().unwrap() as usize),
        rendered: message["rendered"].as_str().unwrap().to_owned(),
    }
}
