//! Lets the types of a rule's bindings decide whether they are copied or taken.
//!
//! ```text
//! if copies(gate) { copying(gate); copy(gate, field, slot) }
//! else { taking(gate); /* take `e` apart */ }
//! ```
//!
//! Code after a call that returns an empty type is type-checked but not borrow-checked. Where the
//! bindings are `Copy`, `taking` returns such a type, so `e` does not count as moved. Where
//! they are not, `copying` does, so the copies take no stack.

use crate::__private::choose::store::{Held, changed, filled};
use crate::__private::typing::modes::{Field, Mode};
use crate::match_errors::Movable;

/// Whether `Self` is `Copy`, answered in the type of an integer literal.
///
/// Without `Copy` only `u8` fits. With it both fit, and the literal falls back to `i32`. That
/// happens last of all, so the answer may wait for a type that only the rule's body fixes.
pub trait Copies<Answer> {}

impl<T: Copy> Copies<i32> for T {}
impl<T> Copies<u8> for T {}

#[derive(Clone, Copy)]
pub enum Dead {}

pub trait Answer {
    /// `None` if the bindings are copied.
    const TAKING: Option<Self::Taking>;
    type Taking: Copy;
    /// `None` if they are taken.
    const COPYING: Option<Self::Copying>;
    type Copying: Copy;
}

impl Answer for i32 {
    const TAKING: Option<Dead> = None;
    type Taking = Dead;
    const COPYING: Option<()> = Some(());
    type Copying = ();
}

impl Answer for u8 {
    const TAKING: Option<()> = Some(());
    type Taking = ();
    const COPYING: Option<Dead> = None;
    type Copying = Dead;
}

/// Makes a binding from the `&` that chose the rule. If that cannot be, only `u8` fits here too.
pub trait CopyFrom<Seen, Binding> {
    fn copy(seen: Seen) -> Binding;
}

impl<Seen: Movable<Binding>, Binding> CopyFrom<Seen, Binding> for i32 {
    #[inline(always)]
    fn copy(seen: Seen) -> Binding {
        seen.convert()
    }
}

impl<Seen, Binding> CopyFrom<Seen, Binding> for u8 {
    fn copy(_: Seen) -> Binding {
        changed()
    }
}

/// Tells a gate about bindings that it does not copy itself.
pub fn ask<A, Bindings: Copies<A>>(_gate: A, _: Bindings) {}

#[inline]
pub fn copies<A: Answer>(_gate: A) -> bool {
    const { A::TAKING.is_none() }
}

/// As empty as its field. While `A` is open, rustc has less to keep in mind than for that type.
pub struct Copying<A: Answer>(pub A::Copying);
pub struct Taking<A: Answer>(pub A::Taking);

#[inline]
pub fn copying<A: Answer>(_gate: A) -> Copying<A> {
    Copying(filled(A::COPYING))
}

#[inline]
pub fn taking<A: Answer>(_gate: A) -> Taking<A> {
    Taking(filled(A::TAKING))
}

#[inline]
pub fn copy<'a, A, M, F: ?Sized, Seen>(_gate: A, _: Field<M, F>, slot: Option<Seen>) -> M::Binding
where
    M: Mode<'a, F, Binding: Sized>,
    A: CopyFrom<Seen, M::Binding>,
{
    A::copy(filled(slot))
}

/// Runs a walk in a stack frame of its own, which is gone before the rule's body recurses.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn apart<H, R>(handle: H, walk: impl FnOnce(H) -> R) -> R {
    walk(handle)
}

impl<M, F> Field<M, F> {
    /// The same for the matched value itself, which is reborrowed if it is a `&mut`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn apart<R>(self, value: F, walk: impl FnOnce(F) -> R) -> R {
        walk(value)
    }
}

/// Gets at a place that must not be moved. Method lookup reborrows it if it is a `&mut`.
pub trait Reborrow: Sized {
    /// Borrows any other place mutably.
    #[inline(always)]
    fn __deepmatch_unique(self) -> Self {
        self
    }

    /// Leaves any other place to [`Share`].
    #[inline(always)]
    fn __deepmatch_lend(self) -> Self {
        self
    }

    /// Something that is `Copy` if the variable owns nothing that a drop could release.
    fn __deepmatch_owned(self) {}
}

impl<T: ?Sized> Reborrow for &mut T {}

pub trait Share {
    #[inline(always)]
    fn __deepmatch_lend(&self) -> &Self {
        self
    }

    fn __deepmatch_owned(&self) -> Held<()> {
        Held::Empty
    }
}

impl<T: ?Sized> Share for T {}
