//! From Rust syntax to rules.
//!
//! A [`site`] is one place that matches: a `match`, a `let` with a refutable pattern, a `matches!`.
//! [`read`] turns its patterns into a [`pattern`] tree, and [`lower`] merges those into the table
//! that the compiler takes. [`subject`] says what kind of expression is matched, with the help of
//! the variables in [`scope`].

pub mod as_binding;
pub mod cfg;
pub mod editor;
pub mod extended;
pub mod flat;
pub mod jumps;
mod literal;
pub mod lower;
pub mod manifest;
mod names;
pub mod options;
pub mod pattern;
mod print;
pub mod read;
pub mod scope;
pub mod shape;
pub mod site;
pub mod slice_ranges;
mod source;
pub mod std_macros;
pub mod subject;
pub mod tokens;
