//! A program may have macros and modules of its own under the names that deepmatch has.

use std::fs;
use std::process::Command;

use crate::rustc::{self, run};

#[test]
fn one_from_another_file_is_found_with_no_import() {
    let folder = rustc::empty_folder("own_macros");
    let files = [
        (
            "main.rs",
            "#[macro_use] mod macros; mod rules; fn main() { print!(\"{}\", rules::same((1, 1))) }",
        ),
        ("macros.rs", "macro_rules! all { ($part:pat) => { ($part, $part) } }"),
        (
            "rules.rs",
            "#[deepmatch::deepmatch] pub fn same(pair: (u8, u8)) -> bool { matches!(pair, all!(1)) }",
        ),
    ];
    for (name, text) in files {
        fs::write(folder.join(name), text).unwrap();
    }
    run(rustc::with_deepmatch().current_dir(&folder).args(["--edition=2021", "main.rs"])).unwrap();
    assert_eq!(run(&mut Command::new(folder.join("main"))).unwrap().stdout, "true");
}

/// What `main` prints, beside a crate `tools` that has these names.
fn beside_tools(folder: &str, main: &str) -> String {
    const TOOLS: &str = "
        #[macro_export] macro_rules! all { ($($n:expr),*) => { 0 $(+ $n)* } }
        #[macro_export] macro_rules! take { ($n:expr) => { $n } }
        #[macro_export] macro_rules! not { ($n:pat) => { Some($n) } }
        pub mod errors { pub const CODE: u8 = 4; }
        pub mod expansion { pub const DEPTH: u8 = 5; }";
    let folder = rustc::empty_folder(folder);
    let compile = |file: &str, text: &str, flag: &str| {
        fs::write(folder.join(file), text).unwrap();
        run(rustc::with_deepmatch().current_dir(&folder).args(["--edition=2021", file, flag]))
            .unwrap_or_else(|error| panic!("{error}"));
    };
    compile("tools.rs", TOOLS, "--crate-type=lib");
    compile("main.rs", main, "--extern=tools=libtools.rlib");
    run(&mut Command::new(folder.join("main"))).unwrap().stdout
}

#[test]
fn a_glob_import_of_deepmatch_leaves_all_and_take_to_the_user() {
    let module = "#[macro_use] mod macros {
        macro_rules! all { ($a:expr, $b:expr) => { $a + $b } }
        macro_rules! take { ($n:expr) => { $n } }
    }";
    let sources = [(module, ""), ("#[macro_use] extern crate tools;", ""), ("", "use tools::*;")];
    for (outer, inner) in sources {
        let main = format!(
            "{outer}
            mod rules {{
                use deepmatch::*;
                {inner}
                #[deepmatch]
                pub fn has_three() -> bool {{
                    matches!(Some(Box::new(take!(all!(1, 2)))), Some(deepmatch::all!(1.., 3)))
                }}
            }}
            fn main() {{ print!(\"{{}}\", rules::has_three()) }}"
        );
        assert_eq!(beside_tools("own_macros_beside_a_glob", &main), "true");
    }
}

#[test]
fn a_glob_import_of_deepmatch_leaves_common_module_names_to_the_user() {
    let main = r#"use {deepmatch::*, tools::*};
        #[deepmatch] fn main() { print!("{}", errors::CODE + expansion::DEPTH) }"#;
    assert_eq!(beside_tools("own_modules", main), "9");
}

#[test]
fn constant_code_may_use_the_not_of_another_crate() {
    for import in ["#[macro_use] extern crate tools;", "use tools::*;", "use tools::not;"] {
        let main = format!(
            r#"{import}
            #[deepmatch::deepmatch] const fn is_one(n: Option<u8>) -> bool {{ matches!(n, not!(1)) }}
            fn main() {{ print!("{{}}", is_one(Some(1))) }}"#
        );
        assert_eq!(beside_tools("own_not_in_constant_code", &main), "true");
    }
}
