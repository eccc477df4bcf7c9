//! Tells the tests what the compiler can do. The published crates have no build script.

use std::env;
use std::process::Command;

fn main() {
    let minor = minor_version().expect("`rustc --version` should print `rustc 1.N.…`");
    println!("cargo::rerun-if-changed=build.rs");
    // Old compilers reject new syntax even under a false `cfg`, so the tests that use it are in
    // files of their own, with the `cfg` on their `mod`.
    set_cfg("has_if_let_guards", minor >= 95);
    // Rust 1.88 takes `whole @ (A(n) | B(n))` for a use of `n` after the move of `whole`.
    set_cfg("has_copies_under_a_moved_binding", minor >= 95);
    // Before Rust 1.91 the last alternative of an or-pattern sets the order of drops.
    set_cfg("has_drops_by_the_first_alternative", minor >= 91);
    // The version whose wording `tests/errors/*.stderr` holds.
    set_cfg("has_snapshot_wording", minor == 95);
}

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

fn set_cfg(name: &str, holds: bool) {
    println!("cargo::rustc-check-cfg=cfg({name})");
    if holds {
        println!("cargo::rustc-cfg={name}");
    }
}
