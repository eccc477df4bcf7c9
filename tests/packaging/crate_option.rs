//! `#[deepmatch(crate = path)]`, for crates whose manifest does not name deepmatch.

use std::env;

use crate::scratch::{Scratch, by_path, output_of};

const PROGRAM: &str = include_str!("programs/crate_option.rs");
const OUTPUT: &str = "1 2 3 4 5 6";

#[test]
fn through_a_crate_that_reexports_it() {
    let manifest = format!(
        "[package]\nname = 'facade'\nedition = '2024'\n[dependencies]\ndeepmatch = {{ {} }}",
        by_path()
    );
    let user = Scratch::new("through-facade")
        .package("2024", "[dependencies]\nfacade.path = 'facade'")
        .file("facade/Cargo.toml", &manifest)
        .file("facade/src/lib.rs", "pub use deepmatch as matching;")
        .file("src/main.rs", PROGRAM);
    assert_eq!(user.cargo(&["run"]), OUTPUT);
}

#[test]
fn without_cargo_under_another_name() {
    let program = PROGRAM.replace("facade::matching", "matching");
    assert_eq!(run_with_rustc("rustc-renamed", "matching", &program), OUTPUT);
}

#[test]
fn without_cargo_its_own_name_needs_no_option() {
    use crate::dependencies::{TOUR, TOUR_OUTPUT};
    assert_eq!(run_with_rustc("rustc-plain", "deepmatch", TOUR), TOUR_OUTPUT);
}

/// Cargo only builds deepmatch here. rustc alone builds `program`, which knows it as `name`.
fn run_with_rustc(scratch: &str, name: &str, program: &str) -> String {
    // The manifest lies where rustc runs, and its name for deepmatch must not be taken.
    let tables = format!("[dependencies]\ndecoy = {{ package = 'deepmatch', {} }}", by_path());
    let user = Scratch::new(scratch).package("2024", &tables).file("src/main.rs", program);
    let mut rustc = user.command(&env::var("RUSTC").unwrap_or_else(|_| "rustc".into()));
    for (variable, _) in env::vars_os() {
        if variable.to_string_lossy().starts_with("CARGO") {
            rustc.env_remove(variable);
        }
    }
    let build = user.cargo(&["build", "--package=deepmatch", "--message-format=json"]);
    rustc.args(crate::artifacts::rustc_arguments(&build, name));
    output_of(rustc.args(["--edition=2024", "src/main.rs"]));
    output_of(&mut user.command(user.directory.join("main").to_str().unwrap()))
}
