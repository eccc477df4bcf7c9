//! Writes types and tables out as Rust, and has rustc compile them.

mod declarations;
pub mod source;
pub mod workshop;
