//! From a decision graph to Rust, in four steps:
//!
//! ```text
//! match &(e) { at0 => {
//!     let (type0, …) = if false { … };        // typing, check: rustc finds types and judges rules
//!     let rule = 'choose: { … };              // choose: tests and guards, through shared borrows
//!     match rule { 0 => match … { x => body } }       // bind: the names of the one chosen rule
//! }}
//! ```
//!
//! [`expansion`] puts the steps together, and [`forms`] fits the result to each kind of site. A
//! [`flat`] match needs next to none of it, and an [`editor`] only the types.

mod access;
mod bind;
mod check;
mod choose;
pub mod editor;
mod expansion;
pub mod flat;
pub mod forms;
mod level;
mod memos;
pub mod names;
pub mod placing;
mod store;
mod typing;

pub use check::report;
pub use expansion::{Expansion, expand};
