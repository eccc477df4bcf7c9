//! Finds the sites in the user's code, and replaces each with its expansion.
//!
//! [`walk`] goes through the code and keeps track of options and of the [`scope`]. [`matches`],
//! [`conditions`], [`lets`] and [`invocations`] handle the kinds of site. [`build`] compiles one,
//! unless it is [`flat`].

pub mod as_binding;
mod build;
pub mod cfg;
mod conditions;
mod extended;
mod flat;
pub mod half_typed;
mod invocations;
mod jumps;
mod lets;
mod matches;
mod misplaced;
pub mod repair;
mod rewriter;
mod scope;
pub mod std_macros;
mod walk;

#[cfg(feature = "explain")]
pub use rewriter::Built;
pub use rewriter::Rewriter;
