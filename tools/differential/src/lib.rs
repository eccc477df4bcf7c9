//! Differential tests: random types and tables, written out as Rust and compiled for real.
//!
//! - [`behaviour`] runs each table under every strategy. It compares the arm, the values and types
//!   of the bindings, the guards that ran, what was mutated and what was dropped.
//! - [`verdicts`] compares the compile errors for complete tables, and for the same with one rule
//!   less and one rule more.
//!
//! Tables also have `not!`, `view!`, `all!`, `take!` and named patterns, which rustc lacks.
//! The oracle is rustc's `deref_patterns`, and a naive matcher for the programs that it refuses.
//! The two are compared wherever both apply. A longer hunt from another seed:
//!
//! ```text
//! DIFFERENTIAL_SEED=500 DIFFERENTIAL_TABLES=3000 cargo test -p deepmatch-differential -- --nocapture
//! ```
//!
//! Each batch of tables takes the next seed. A batch that fails leaves its programs on disk.
//!
//! Those two vary the patterns. [`contexts`] varies the code around them, against stable rustc.

mod behaviour;
pub mod contexts;
mod dice;
mod generate;
// Most of it is called only by the generated programs.
#[allow(dead_code)]
mod harness;
mod hunt;
mod model;
mod oracle;
mod program;
mod rustc;
mod verdicts;

pub use behaviour::behaviour;
pub use hunt::{Report, Settings};
pub use verdicts::verdicts;
