//! Prints a file's expansions as rust-analyzer sees them, and then what it underlines.
//!
//! ```text
//! cargo run -p deepmatch-ide-check --example expand -- FILE
//! ```

use std::{env, fs};

use deepmatch_ide_check::Editor;

fn main() {
    let path = env::args().nth(1).expect("usage: expand FILE");
    let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let mut editor = Editor::open();
    editor.show(text);
    println!("{}", editor.expansions());
    for diagnostic in editor.diagnostics() {
        println!("// at `{}`: {}", diagnostic.underlined, diagnostic.message);
    }
}
