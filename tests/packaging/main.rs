//! Crates outside the workspace that depend on deepmatch, built by a real cargo.
//!
//! The tests that have to build the macro anew are ignored: add `-- --include-ignored`.

mod artifacts;
mod crate_option;
mod dependencies;
mod editions;
mod formatting;
mod manifests;
mod manual;
mod no_std;
mod packaged;
mod scratch;
