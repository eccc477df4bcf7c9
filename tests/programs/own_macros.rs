//! A program may have a pattern macro of its own under the name of a pattern form.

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
