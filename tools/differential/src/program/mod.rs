//! Writes types and tables out as Rust, and has rustc compile them.

mod declarations;
mod definitions;
pub mod source;
pub mod workshop;
