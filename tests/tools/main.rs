//! Annotated code under `cargo fix`, clippy, a debugger, coverage and a panic.
//!
//! The tests that need more than rustc are ignored: add `-- --include-ignored`. They use clippy,
//! `gdb`, and `$LLVM_COV` and `$LLVM_PROFDATA` of the LLVM version that `rustc -vV` names.

mod clippy;
mod coverage;
mod debugger;
mod fixes;
mod panics;
#[path = "../programs/rustc.rs"]
#[allow(dead_code, reason = "shared with another test")]
mod rustc;
#[path = "../packaging/scratch.rs"]
#[allow(dead_code, reason = "shared with another test")]
mod scratch;
mod version;
