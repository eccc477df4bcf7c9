//! Annotated code in a real rust-analyzer. With `EXPAND` set, a test prints the expansions of the
//! code that it types.
//!
//! ```text
//! cargo test -p deepmatch-ide-check --test ide -- --ignored
//! EXPAND=1 cargo test -p deepmatch-ide-check --test ide -- --ignored fields::renaming
//! ```

mod bindings;
mod completion;
mod diagnostics;
mod fields;
mod half_typed;
mod hints;
mod missing_arms;
mod named_patterns;
mod versions;

/// Fails with every fault at once, since a run is slow to start.
#[track_caller]
fn assert_no_faults(faults: impl IntoIterator<Item = String>) {
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}
