//! From one site's patterns to a table.
//!
//! A [`site`] is one place that matches: a `match`, a `let` with a refutable pattern, a `matches!`.
//! [`read`] turns its patterns into a [`pattern`] tree, with each [`named`] pattern replaced by its
//! definition, and [`lower`] merges those into the table that the compiler takes. [`scrutinee`]
//! says what kind of expression is matched, and [`flat`] whether rustc's own `match` can do.

mod editor;
pub mod flat;
pub mod forms;
pub mod fragments;
mod literal;
pub mod lower;
mod merge;
pub mod named;
mod names;
pub mod options;
pub mod pattern;
mod print;
pub mod read;
pub mod rule;
pub mod scrutinee;
pub mod shape;
pub mod site;
pub mod slice_ranges;
pub mod tokens;
