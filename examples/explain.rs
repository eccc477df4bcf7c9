//! Prints how a match compiles. With `--dot`, prints its decision graph for Graphviz:
//!
//! ```text
//! cargo run --example explain -- --dot | dot -Tsvg > graph.svg
//! ```

use std::process::ExitCode;

use deepmatch::{Explanation, explain};

/// Nothing that the match names has to exist.
fn arithmetic() -> Explanation {
    explain!(match term {
        Add(Zero, Zero) => zero(),
        Mul(Zero, _) => zero(),
        Add(Succ(x), y) => succ(add(x, y)),
        Mul(_, Zero) => zero(),
        Mul(Add(x, y), z) => add(mul(x, z), mul(y, z)),
        Add(x, Zero) => copy(x),
        other => copy(other),
    })
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [] => print!("{}", arithmetic()),
        [option] if option == "--dot" => print!("{}", arithmetic().dot),
        _ => {
            eprintln!("usage: explain [--dot]");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn the_manual_shows_this_tree_and_this_graph() {
    let (page, explanation) = (include_str!("../docs/strategies.md"), arithmetic());
    assert!(page.contains(explanation.and_or_tree), "{}", explanation.and_or_tree);
    assert!(page.contains(explanation.graph), "{}", explanation.graph);
}
