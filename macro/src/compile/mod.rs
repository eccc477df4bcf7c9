//! From rules to a decision graph. Nothing here knows of syn, tokens or types.
//!
//! Take two rules:
//!
//! ```text
//! 1: Add(Zero, x)
//! 2: Add(_, Zero)
//! ```
//!
//! Merged, they make an [`and_or`] tree of *positions*: the root, and the two fields of `Add`. At a
//! position a pattern names a [`choice`]. What a rule still has to learn about the value is a
//! [`formula`], which shrinks with each answer:
//!
//! ```text
//! root is Add?    1: left is Zero     2: right is Zero
//! left is Zero?   yes: 1 holds        no: 1 is gone, and 2 is the first live rule
//! ```
//!
//! A [`strategy`] decides what to ask next, and the questions form a [`graph`]. [`findings`] reads
//! the missing cases and the redundant rules off such a graph, [`paths`] finds what of that depends
//! on types, and [`layout`] turns a graph into blocks and jumps.

pub mod and_or;
mod backtrack;
pub mod choice;
mod cost;
mod direction;
#[cfg(any(feature = "explain", test))]
pub mod display;
pub mod findings;
mod formula;
pub mod graph;
mod heuristic;
pub mod interner;
pub mod layout;
pub mod paths;
pub mod position_set;
mod rows;
pub mod siblings;
pub mod strategy;
pub mod table;
#[cfg(test)]
mod tests;
mod tree;
mod witness;
