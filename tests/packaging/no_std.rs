//! Each library is built as it would be for a bare machine, and then its own test is run.

use crate::scratch::{Scratch, by_path};

fn check(name: &str, features: &str, crate_type: &str, source: &str) {
    let tables = format!(
        "[lib]\ncrate-type = ['{crate_type}']\n\
         [profile.dev]\npanic = 'abort'\n\
         [dependencies]\ndeepmatch = {{ {}, default-features = false, features = {features} }}",
        by_path(),
    );
    let user = Scratch::new(name).package("2024", &tables).file("src/lib.rs", source);
    user.cargo(&["build"]);
    assert!(user.cargo(&["test", "--lib"]).contains("1 passed"));
}

#[test]
fn without_alloc() {
    check("without-alloc", "[]", "staticlib", include_str!("programs/without_alloc.rs"));
}

#[test]
fn with_alloc() {
    check("with-alloc", "['alloc']", "rlib", include_str!("programs/with_alloc.rs"));
}
