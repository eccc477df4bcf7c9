//! Runs rustc on generated programs, and runs the programs.

use std::ffi::OsString;
use std::fs::{self, File};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context as _, Result, ensure};
use serde_json::Value as Json;

use super::declarations::types_crate;
use super::source::{Matcher, Purpose, Source};
use crate::model::types::World;

pub struct Diagnostic {
    pub message: String,
    /// The bytes of the program that it points at.
    pub span: Option<Range<usize>>,
}

/// The arguments with which rustc finds a fresh build of deepmatch.
pub struct Deepmatch(Vec<OsString>);

impl Deepmatch {
    pub fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--package=deepmatch", "--message-format=json"]);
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

/// The folder of one batch. It holds the compiled types, and a program for each matcher.
pub struct Workshop<'a> {
    deepmatch: &'a Deepmatch,
    pub folder: PathBuf,
}

impl<'a> Workshop<'a> {
    pub fn new(deepmatch: &'a Deepmatch, folder: PathBuf, world: &World) -> Result<Self> {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("types.rs"), types_crate(world))?;
        succeed(rustc(&folder).args(["--crate-type=lib", "types.rs"]))?;
        Ok(Self { deepmatch, folder })
    }

    /// Compiles `source` as far as its purpose needs, and returns the errors.
    pub fn compile(&self, source: &Source) -> Result<Vec<Diagnostic>> {
        let file = format!("{}.rs", source.matcher.name());
        fs::write(self.folder.join(&file), &source.text)?;
        let mut rustc = rustc(&self.folder);
        rustc.args([&file, "--error-format=json", "--extern=types=libtypes.rlib"]);
        match source.matcher {
            Matcher::Rustc => rustc.env("RUSTC_BOOTSTRAP", "1"),
            Matcher::Deepmatch(_) => rustc.env_remove("RUSTC_BOOTSTRAP").args(&self.deepmatch.0),
        };
        if source.purpose == Purpose::Check {
            rustc.arg("--emit=metadata");
        }
        let output = rustc.output().context("could not start rustc")?;
        let errors: Vec<Diagnostic> = json_lines(&output.stderr)
            .filter(|it| it["level"] == "error")
            .map(|it| diagnostic(&it, &file))
            .filter(|it| !it.message.starts_with("aborting due to"))
            .collect();
        ensure!(
            output.status.code() == Some(i32::from(!errors.is_empty())),
            "rustc crashed on {}:\n{}",
            self.folder.join(file).display(),
            String::from_utf8_lossy(&output.stderr),
        );
        Ok(errors)
    }

    /// Feeds `input` to the program last compiled for `matcher`, and returns what it prints.
    /// One more line marks the end, so a crash shows as a wrong answer to the input that caused it.
    pub fn run(&self, matcher: Matcher, input: &str) -> Result<String> {
        let file = self.folder.join("input.txt");
        fs::write(&file, input)?;
        let mut program = Command::new(self.folder.join(matcher.name()));
        let Output { stdout, stderr, .. } = program.stdin(File::open(file)?).output()?;
        let last_words = String::from_utf8_lossy(&stderr).replace('\n', " ");
        Ok(String::from_utf8(stdout)? + &last_words + "(the program ended)")
    }
}

fn rustc(folder: &Path) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.current_dir(folder).args(["--edition=2024", "-Ccodegen-units=1"]);
    // These would only cost time: the programs are full of such things.
    rustc.args(
        ["dead_code", "unused_mut", "unused_parens", "unused_variables"]
            .map(|it| format!("-A{it}")),
    );
    rustc
}

fn succeed(command: &mut Command) -> Result<Output> {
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
    Diagnostic { message: error["message"].as_str().unwrap_or_default().to_owned(), span }
}
