//! Calls rustc on a fresh build of deepmatch, which is far quicker than a package for each program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;

pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

/// What a command prints, or why it failed.
pub fn run(command: &mut Command) -> Result<Printed, String> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    if output.status.success() {
        Ok(Printed { stdout, stderr })
    } else {
        Err(format!("{}\n{stdout}{stderr}", output.status))
    }
}

pub fn bare() -> Command {
    Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
}

pub fn with_deepmatch() -> Command {
    let mut rustc = bare();
    rustc.args([&DEEPMATCH.extern_flag, &DEEPMATCH.search_flag]);
    rustc
}

/// 95 for Rust 1.95.0.
pub fn minor_version() -> u32 {
    static MINOR: LazyLock<u32> = LazyLock::new(|| {
        let version = run(bare().arg("--version")).unwrap().stdout;
        version.split('.').nth(1).and_then(|minor| minor.parse().ok()).expect("a version")
    });
    *MINOR
}

pub fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub struct Library {
    /// Lets a crate name the library.
    pub extern_flag: String,
    /// Lets rustc find the library and its macro behind another crate.
    pub search_flag: String,
}

pub static DEEPMATCH: LazyLock<Library> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--package=deepmatch", "--message-format=json-render-diagnostics"]);
    cargo.arg("--target-dir").arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    let messages = run(&mut cargo).unwrap_or_else(|error| panic!("{error}")).stdout;
    let file_of = |name: &str| {
        let mut messages = messages.lines().filter_map(|it| serde_json::from_str::<Value>(it).ok());
        let artifact = messages.find(|it| it["target"]["name"] == name).expect("an artifact");
        PathBuf::from(artifact["filenames"][0].as_str().unwrap())
    };
    let dependencies = file_of("deepmatch_macro").with_file_name("");
    Library {
        extern_flag: format!("--extern=deepmatch={}", file_of("deepmatch").display()),
        search_flag: format!("-Ldependency={}", dependencies.display()),
    }
});
