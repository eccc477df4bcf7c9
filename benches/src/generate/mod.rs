//! Writes the Rust source that is measured.

mod instance;
pub mod matcher;
mod random_rules;
pub mod shapes;
pub mod types;
