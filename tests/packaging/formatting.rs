//! rustfmt skips what it cannot parse without a word, so only untidy input shows that it formats.

use std::fs;

use crate::scratch::{Scratch, output_of};

const TIDY: &str = "\
#[deepmatch(lazy)]
fn annotated(e: &Expr) -> i64 {
    match e {
        Neg(deref!(Lit(n))) => n + 1,
        Neg(not!(Lit(0 | 1) | Neg(_))) => 2 + 2,
        Add(view!(node => Const(n @ 1..)), _) if n > 3 => n * 3,
        _ => 0,
    }
}

fn expression(e: &Expr) -> i64 {
    deep!(match e {
        Neg(deref!(Lit(n))) => n + 1,
        Add(not!(Lit(_)), view!(node => Const(n))) => n * 2,
        _ => 0,
    })
}
";

#[test]
fn rustfmt_formats_around_every_pattern_form() {
    let one_line = TIDY.split_whitespace().collect::<Vec<_>>().join(" ");
    let untidy = one_line.replace(" + ", "+").replace(" * ", "*").replace("} fn", "}\n\nfn");
    let scratch = Scratch::new("formatting").file("code.rs", &untidy).file("rustfmt.toml", "");
    output_of(scratch.command("rustfmt").args(["--edition", "2024", "code.rs"]));
    assert_eq!(fs::read_to_string(scratch.directory.join("code.rs")).unwrap(), TIDY);
}
