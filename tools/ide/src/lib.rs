//! Drives a real rust-analyzer over LSP, for the tests in `tests/ide` and the `expand` example.
//!
//! The server is `$RUST_ANALYZER`, or else `rust-analyzer`. It needs the source of the standard
//! library: rustup's `rust-src`, or `$RUST_SRC_PATH`.

mod editor;
mod package;
mod server;

pub use editor::{Diagnostic, Editor, VALID};
