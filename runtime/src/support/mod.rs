//! A macro sees no types, so its expansion has rustc work them out with the items here.
//!
//! | file | question |
//! |---|---|
//! | `types` | which type does a pattern test, and how is it reached by a shared borrow? |
//! | `mode` | is a binding here a value, a `&` or a `&mut`? |
//! | `gate` | can the bindings be copied, or must they be taken? |
//! | `open` | how is a value, a `&` or a `&mut` carried past its pointers? |
//! | `convert` | how does what was carried there become the binding? |
//! | `vector`, `vec` | how are slices, arrays and a `Vec` taken apart? |
//! | `offers` | which alternatives is a guard tried with next? |
//! | `imports` | how does an import of `not!` count as used? |
//! | `store` | where do values wait between choosing a rule and running it? |

#![allow(missing_docs, missing_debug_implementations, clippy::inline_always)]

mod convert;
mod gate;
pub(crate) mod imports;
mod mode;
mod offers;
mod open;
mod store;
mod types;
#[cfg(feature = "alloc")]
mod vec;
mod vector;

pub use core::option::Option::{None, Some};
pub use core::result::Result::{Err as Right, Ok as Left};
pub use core::{primitive::str, stringify};

pub use deepmatch_macro::deep;
#[cfg(feature = "explain")]
pub use deepmatch_macro::explain;

#[cfg(feature = "explain")]
pub use crate::explanation::explanation;
pub use gate::{Gate, Live};
pub use imports::Imports;
pub use mode::{Field, Move, Mut, Ref};
pub use offers::Offers;
pub use open::Probe;
pub use store::{Held, Memo, filled};
pub use types::{Sought, Type, any, apply, infer, one_of};
pub use vector::spread;

/// The traits whose methods expansions call, imported without their names.
pub mod methods {
    pub use super::mode::{PeelNothing as _, PeelReference as _};
    pub use super::open::{BorrowUnique as _, Choose as _, LendShared as _, LendUnique as _};
    pub use super::types::{Owned as _, Tuple as _, ViewConstant as _, ViewReferent as _};
    pub use super::vector::Vector as _;
}

/// Ends a path that the checks at compile time have ruled out.
#[cold]
#[track_caller]
pub fn impossible() -> ! {
    panic!(
        "deepmatch: the value changed while it was being matched; \
         a `Deref`, `DerefMut` or view gave two different answers"
    )
}
