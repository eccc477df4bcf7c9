//! Varies the code around patterns that pass no pointer, where the attribute must change nothing.
//!
//! Each site is compiled with the attribute and without it. The two must agree on whether it
//! compiles, on what it prints, on its log of calls and drops, and on whether its future is `Send`.
//!
//! ```text
//! cargo run -p deepmatch-differential -- --seed 7 --sites 20000
//! ```
//!
//! | module | its job |
//! |---|---|
//! | `recipe` | what varies: the kind of site, the scrutinee, the guard, `cfg`, macros, closures |
//! | `write`, `support` | a recipe as Rust |
//! | `trial`, `outcome` | compiles and runs it both ways, and compares |
//! | `documented`, `judge` | the differences that are tolerated |
//! | `shrink`, `kinds`, `report` | many failures as a few small programs |

mod documented;
mod hunt;
mod judge;
mod kinds;
mod outcome;
mod recipe;
mod report;
mod shrink;
// It is called only by the generated programs, and is a module so that the lints read it.
#[allow(dead_code)]
mod support;
mod trial;
mod write;

pub use hunt::{Settings, hunt};
pub use report::Report;
