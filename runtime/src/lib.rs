//! Nested pattern matching through `Box`, `Rc`, `Vec` and `String` on stable Rust.
//!
//! Under [`#[deepmatch]`](macro@deepmatch), a pattern looks through any number of [`Deref`] layers.
//! It works on any enum, with no derive and no marker. A missing case or a redundant rule is a
//! compile error at any depth.
//!
//! ```
//! use deepmatch::deepmatch;
//!
//! #[derive(Debug, PartialEq)]
//! enum Expr { Lit(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Call(String, Vec<Expr>) }
//! use Expr::*;
//!
//! #[deepmatch]
//! fn simplify(e: Expr) -> Expr {
//!     match e {
//!         Add(Lit(0), x) | Add(x, Lit(0)) | Neg(Neg(x)) => *x,
//!         Add(Lit(a), Lit(b)) if a.checked_add(b).is_some() => Lit(a + b),
//!         Call("abs", [Lit(0)]) => Lit(0),
//!         other => other,
//!     }
//! }
//!
//! assert_eq!(simplify(Add(Box::new(Lit(2)), Box::new(Lit(3)))), Lit(5));
//! ```
//!
//! # Meaning
//!
//! That of Rust's own `match`. A constructor, literal, range or slice pattern looks through
//! pointers, and a binding takes the field as it is: `x` above is a `Box<Expr>`. Matching by `&`
//! binds `&`, by `&mut` binds `&mut`, and by value moves out of boxes and vectors. A rule's
//! bindings are taken only once its guard has passed.
//!
//! | to | write |
//! |---|---|
//! | name a pattern | [`patterns!`] |
//! | bind what a pointer holds | [`deref!`] |
//! | negate a pattern, or ask for several at once | [`not!`], [`all!`] |
//! | match the result of a function | [`view!`] |
//! | move or mutate beneath an `Rc` or any other pointer | [`take!`] |
//! | match without the attribute | [`deep!`], [`assert_matches!`] |
//!
//! The [`manual`] has the rest. Start with [patterns](manual::patterns).
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` (default) | moving out of `Box` and `Vec`. The crate is `no_std` either way |
//! | `explain` | `explain!` and `Explanation`, which show how a match compiles |
//!
//! [`Deref`]: core::ops::Deref

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "explain")]
mod explanation;
mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
// `use deepmatch::*` brings in each public module, so none has a name that a user's may have.
#[path = "errors.rs"]
pub mod match_errors;

/// What expansions call. It is no part of the public interface and changes in any release.
#[doc(hidden)]
#[path = "support/mod.rs"]
pub mod __private;

#[doc(hidden)]
pub use __private::forms::{all, deref, not, take, view};

/// The macros that the public ones call. rustc names them in its notes.
#[doc(hidden)]
pub mod match_expansion {
    pub use deepmatch_macro::{configured, patterns, placed, resume};
}

/// Lets the patterns in a `fn`, an `impl`, a `trait` or an inline `mod` look through pointers.
///
/// It compiles each `match`, `if let`, `while let`, `let … else`, let chain, `if let` guard and
/// `matches!`. [Where patterns work](manual::patterns#where-they-work) has the details.
///
/// | option | meaning |
/// |---|---|
/// | none | a decision graph, or backtracking where that would be too large |
/// | `tree` | never repeat a test; a match that is too large for this is an error |
/// | `backtrack` | code whose size is linear in the patterns |
/// | `lazy` | follow only the pointers that the answer needs, for pointers that force a thunk |
/// | `skip` | leave the matches to rustc |
/// | `using(set, …)` | bring sets of [named patterns](manual::named_patterns) into scope |
/// | `crate = path` | where this crate is, if it has [another name](manual::tools#when-the-crate-has-another-name) |
///
/// Inside annotated code, the attribute sets `skip` or the [strategy](manual::strategies) of one
/// item or statement.
///
/// ```
/// use std::cell::LazyCell;
///
/// type Thunk = LazyCell<bool, fn() -> bool>;
///
/// #[deepmatch::deepmatch]
/// fn answer(a: &Thunk, b: &Thunk) -> u8 {
///     #[deepmatch(lazy)]
///     match (a, b) {
///         (true, true) => 1,
///         (_, false) => 2,
///         (false, true) => 3,
///     }
/// }
///
/// assert_eq!(answer(&Thunk::new(|| panic!("never forced")), &Thunk::new(|| false)), 2);
/// ```
pub use deepmatch_macro::deepmatch;
#[cfg(feature = "explain")]
pub use explanation::Explanation;
