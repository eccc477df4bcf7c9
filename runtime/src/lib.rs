//! Nested pattern matching through `Box`, `Rc`, `Vec` and `String` on stable Rust.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "explain")]
mod explanation;
mod macros;

/// What expansions call. It is no part of the public interface and changes in any release.
#[doc(hidden)]
#[path = "support/mod.rs"]
pub mod __private;

pub use deepmatch_macro::deepmatch;
#[cfg(feature = "explain")]
pub use explanation::Explanation;
