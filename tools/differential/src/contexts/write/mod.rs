//! Writes a recipe as Rust, from the inside out: pattern, scrutinee, site, statement, function.
//!
//! Locals are written `$value`, `$input`, `$n` and `$t`. A `macro_rules!` around the function is
//! given these names, and where there is none the `$` is dropped.

mod arm;
mod fragments;
mod function;
mod pattern;
mod program;
mod scrutinee;
mod shape;
mod site;
mod statement;

pub use program::{Batch, Compiler, SITE_MARK, standalone};
