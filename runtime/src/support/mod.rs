//! A macro sees no types, so its expansion has rustc work them out with the items here. The folders
//! have the names of the steps that call them.
//!
//! | file | question |
//! |---|---|
//! | `typing/types` | which type does a pattern test? |
//! | `typing/fit` | do the field's pointers lead to that type? |
//! | `typing/modes` | is a binding here a value, a `&` or a `&mut`? |
//! | `typing/route` | how is a value, a `&` or a `&mut` carried past its pointers? |
//! | `typing/views` | does the function of a view take one `&`? |
//! | `choose/store` | where do values wait while a rule is chosen? |
//! | `choose/alternatives` | which alternatives is a guard tried with next? |
//! | `bind/gate` | can the bindings be copied, or must they be taken? |
//! | `bind/vector`, `bind/vec` | how are slices, arrays and a `Vec` taken apart? |
//! | `assertion` | what does a failed `assert_matches!` say? |
//! | `forms` | how does an import of `not!` count as used? |

#![allow(missing_docs, missing_debug_implementations, clippy::inline_always)]

pub(crate) mod typing {
    pub mod fit;
    pub mod modes;
    pub mod route;
    pub mod types;
    pub mod views;
}

mod choose {
    pub mod alternatives;
    pub mod store;
}

mod bind {
    pub mod gate;
    #[cfg(feature = "alloc")]
    mod vec;
    pub mod vector;
}

mod assertion;
pub mod forms;

pub use core::option::Option::{None, Some};
pub use core::result::Result::{Err as Right, Ok as Left};
pub use core::{concat, convert::identity, format_args, stringify};

pub use crate::__deepmatch_written as written;
#[cfg(feature = "explain")]
pub use crate::explanation::explanation;
pub use crate::match_errors::{Captured, Movable, Overlapping, SameType};
pub use assertion::mismatch;
pub use bind::gate::{Reborrow, Share, apart, ask, copies, copy, copying, taking};
pub use bind::vector::spread;
pub use choose::alternatives::Alternatives;
pub use choose::store::{Held, Memo, Unread, apply, changed, drop, filled, pack};
pub use typing::fit::{fit, fit_tuple, fit_vector};
pub use typing::modes::{Field, Move, Mut, NoReference, Peeled, Ref, field};
pub use typing::route::{probe, probe_field};
pub use typing::types::{Infer, Type, either, never, sought, value};
pub use typing::views;

/// Calls macros of these names only to have rustc object if others of the user's are in scope.
pub mod expected {
    pub use crate::{not, not as all};
}
