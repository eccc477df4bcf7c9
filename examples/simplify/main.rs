//! Simplifies Rust expressions with nested rules over `syn::Expr`.
//!
//! ```text
//! cargo run --example simplify
//! cargo run --example simplify -- '(a + b) * 1 * (2 + 3)' '!!done == false'
//! ```
//!
//! The rules are in `rules.rs`, and the named patterns that they use in `patterns.rs`.

mod nodes;
mod patterns;
mod rules;
#[cfg(test)]
mod tests;
mod text;
mod walk;

use std::io::{self, Write as _};
use std::process::ExitCode;
use std::{env, thread};

const SAMPLES: [&str; 8] = [
    "(x + 0) * 1",
    "-(-(a + b)) * (2 + 3)",
    "width - -(margin * 1)",
    "(index + 1) + 2 * 3",
    "!(left == right) && !!ready",
    "if !(done == false) { false } else { true }",
    "items.iter().map(|item| item.size * (4 - 3) + unused * 0)",
    "launch() * 0 + (1 - 1)",
];

/// Parsing, rewriting and printing all recurse, at worst once for each byte of the input.
const LONGEST_INPUT: usize = 4096;
const STACK_PER_BYTE: usize = 64 * 1024;

fn main() -> ExitCode {
    let mut sources: Vec<String> =
        env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
    if sources.is_empty() {
        sources = SAMPLES.map(String::from).into();
    }
    let mut status = ExitCode::SUCCESS;
    for source in &sources {
        let printed = simplify_source(source).and_then(|after| {
            writeln!(io::stdout(), "before: {source}\nafter:  {after}\n")
                .map_err(|error| error.to_string())
        });
        if let Err(message) = printed {
            eprintln!("error: {message}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// Source text in, source text out, on a stack that is deep enough for the text.
fn simplify_source(source: &str) -> Result<String, String> {
    if source.len() > LONGEST_INPUT {
        return Err(format!("the expression is longer than {LONGEST_INPUT} bytes"));
    }
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(LONGEST_INPUT * STACK_PER_BYTE);
        let worker = worker.spawn_scoped(scope, || {
            let mut expr =
                text::parse(source).map_err(|error| text::describe_error(&error, source))?;
            walk::simplify_bottom_up(&mut expr);
            Ok(text::print(expr))
        });
        let worker = worker.map_err(|error| format!("cannot start a thread: {error}"))?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
