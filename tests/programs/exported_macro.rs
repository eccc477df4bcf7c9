//! A match inside another crate's macro. rustc silences lints there, so none can verify what the
//! macro takes a name to be, and neither paths nor arguments tell it whose code it is reading.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::rustc::{self, DEEPMATCH, run};

struct Build {
    folder: PathBuf,
    binary_source: &'static str,
    binary_name: &'static str,
    flags: Vec<String>,
    uses_argument_file: bool,
}

impl Build {
    /// `src/lib.rs` and `src/main.rs`, whose crates have one name.
    fn of_one_package(name: &str) -> Self {
        Self {
            folder: rustc::empty_folder(&format!("exported_macro/{name}")),
            binary_source: "src/main.rs",
            binary_name: "styles",
            flags: Vec::new(),
            uses_argument_file: false,
        }
    }

    fn output(&self) -> String {
        self.write("src/lib.rs", include_str!("styles/lib.rs"));
        self.write(self.binary_source, include_str!("styles/main.rs"));
        self.compile("styles", &["src/lib.rs", "--crate-type=lib", &DEEPMATCH.extern_flag]);
        self.compile(self.binary_name, &[self.binary_source, "--extern=styles=libstyles.rlib"]);
        run(&mut Command::new(self.folder.join(self.binary_name))).unwrap().stdout
    }

    fn compile(&self, name: &str, inputs: &[&str]) {
        let mut arguments = vec!["--crate-name", name, "--edition=2024", &DEEPMATCH.search_flag];
        arguments.extend(inputs);
        arguments.extend(self.flags.iter().map(String::as_str));
        if self.uses_argument_file {
            self.write("arguments", &arguments.join("\n"));
            arguments = vec!["@arguments"];
        }
        let mut rustc = rustc::bare();
        rustc.current_dir(&self.folder).args(arguments);
        rustc.env("CARGO_MANIFEST_DIR", &self.folder);
        rustc.envs([("CARGO_PKG_NAME", name), ("CARGO_CRATE_NAME", name)]);
        run(&mut rustc).unwrap_or_else(|error| panic!("{error}"));
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

#[test]
fn takes_the_right_arm_in_another_package() {
    let build = Build::of_one_package("another_package");
    let build = Build { binary_source: "other/src/main.rs", binary_name: "user", ..build };
    assert_eq!(build.output(), "2\n");
}

#[test]
fn takes_the_right_arm_in_the_binary_of_its_own_package() {
    assert_eq!(Build::of_one_package("own_package").output(), "2\n");
}

#[test]
fn takes_the_right_arm_when_rustc_reads_its_arguments_from_a_file() {
    let build = Build { uses_argument_file: true, ..Build::of_one_package("argument_file") };
    assert_eq!(build.output(), "2\n");
}

#[test]
fn takes_the_right_arm_when_paths_are_remapped() {
    let mut build = Build::of_one_package("remapped");
    build.flags.push(format!("--remap-path-prefix={}=/remapped", build.folder.display()));
    build.flags.push("--remap-path-prefix=src=/remapped/src".to_owned());
    assert_eq!(build.output(), "2\n");
}
