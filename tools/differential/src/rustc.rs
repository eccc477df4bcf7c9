//! Starts rustc, with or without deepmatch, and reads what it says.

use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context as _, Result, ensure};
use serde_json::Value as Json;

pub struct Diagnostic {
    pub is_error: bool,
    /// Such as `E0382`, or the name of a lint.
    pub code: Option<String>,
    pub message: String,
    /// The bytes of the program that it points at.
    pub span: Option<Range<usize>>,
}

/// The arguments with which rustc finds a fresh build of deepmatch.
pub struct Deepmatch(pub Vec<OsString>);

impl Deepmatch {
    pub fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--package=deepmatch", "--message-format=json"]);
        // On a Rust that is too old, the comparison shows what goes wrong.
        cargo.arg("--ignore-rust-version");
        let output = succeed(cargo.current_dir(env!("CARGO_MANIFEST_DIR")))?;
        let file_of = |name: &str| {
            let artifact = json_lines(&output.stdout)
                .find(|it| it["reason"] == "compiler-artifact" && it["target"]["name"] == name);
            let file = artifact.and_then(|it| it["filenames"][0].as_str().map(PathBuf::from));
            file.with_context(|| format!("cargo did not build `{name}`"))
        };
        let dependencies = file_of("deepmatch_macro")?.with_file_name("");
        let library = file_of("deepmatch")?;
        Ok(Self(vec![
            format!("--extern=deepmatch={}", library.display()).into(),
            format!("-Ldependency={}", dependencies.display()).into(),
        ]))
    }
}

pub fn rustc(folder: &Path, edition: &str) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.current_dir(folder).args(["--edition", edition, "-Ccodegen-units=1"]);
    rustc
}

/// 95 for Rust 1.95.0.
pub fn minor_version(folder: &Path) -> Result<u32> {
    let version = String::from_utf8(succeed(rustc(folder, "2024").arg("--version"))?.stdout)?;
    let minor = version.split('.').nth(1).and_then(|it| it.parse().ok());
    minor.with_context(|| format!("`{version}` names no version"))
}

/// Has `rustc` compile `file`, and returns its errors and warnings.
pub fn diagnose(rustc: &mut Command, file: &str) -> Result<Vec<Diagnostic>> {
    let output = rustc.args([file, "--error-format=json"]).output();
    let output = output.context("could not start rustc")?;
    let diagnostics: Vec<Diagnostic> = json_lines(&output.stderr)
        .filter(|it| it["level"] == "error" || it["level"] == "warning")
        .map(|it| diagnostic(&it, file))
        .filter(|it| !it.message.starts_with("aborting due to"))
        .collect();
    ensure!(
        output.status.code() == Some(i32::from(diagnostics.iter().any(|it| it.is_error))),
        "{rustc:?} crashed:\n{}",
        String::from_utf8_lossy(&output.stderr),
    );
    Ok(diagnostics)
}

pub fn succeed(command: &mut Command) -> Result<Output> {
    let output = command.output().with_context(|| format!("could not start {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed ({}):\n{errors}", output.status);
    Ok(output)
}

fn json_lines(output: &[u8]) -> impl Iterator<Item = Json> {
    output.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

fn diagnostic(error: &Json, file: &str) -> Diagnostic {
    let mut spans = error["spans"].as_array().into_iter().flatten();
    let primary = spans.find(|it| it["is_primary"] == true);
    // An error inside a macro of another file is shown at the call.
    let mut calls = std::iter::successors(primary, |it| it["expansion"].get("span"));
    let span = calls.find(|it| it["file_name"] == file).and_then(|it| {
        Some(it["byte_start"].as_u64()? as usize..it["byte_end"].as_u64()? as usize)
    });
    Diagnostic {
        is_error: error["level"] == "error",
        code: error["code"]["code"].as_str().map(str::to_owned),
        message: error["message"].as_str().unwrap_or_default().to_owned(),
        span,
    }
}
