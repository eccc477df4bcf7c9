//! Writes types and tables out as Rust, and has rustc compile them.

mod declarations;
// Most of it is called only by the generated programs.
#[allow(dead_code)]
pub mod harness;
pub mod rustc;
pub mod source;
