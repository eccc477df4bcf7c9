//! Annotated code in a real rust-analyzer, over LSP.
//!
//! ```text
//! cargo test -p deepmatch-ide-check -- --ignored
//! ```
//!
//! The server is `$RUST_ANALYZER`, or else `rust-analyzer`. It needs the source of the standard
//! library: rustup's `rust-src`, or `$RUST_SRC_PATH`.

mod bindings;
mod completion;
mod diagnostics;
mod editor;
mod server;

/// Fails with every fault at once, since a run is slow to start.
#[track_caller]
fn assert_no_faults(faults: impl IntoIterator<Item = String>) {
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}
