//! What slice patterns need of slices and arrays.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::__private::typing::modes::{Field, Move, Mut, Ref};
use crate::__private::typing::types::{Infer, Type, value};

pub trait Vector {
    /// The same kind of vector with other elements, for rustc to check rules against.
    type Of<'a, E: 'a>;
}

impl<T> Vector for [T] {
    type Of<'a, E: 'a> = &'a [E];
}

impl<T, const N: usize> Vector for [T; N] {
    type Of<'a, E: 'a> = &'a [E; N];
}

impl<V: Vector + ?Sized> Type<V> {
    pub fn of<'a, E: 'a>(self, _element: E) -> V::Of<'a, E> {
        value()
    }
}

/// The type of `rest` in `rest @ ..`, where the part that it stands for is an `F`.
pub trait Rest<F: ?Sized> {
    type Part: ?Sized;
    /// A guard cannot be lent a `Vec` that does not exist yet, so it sees a `&[T]`.
    type GuardMode;
}

macro_rules! rest {
    ([$($generics:tt)*] $mode:ty, $part:ty => $bound:ty, $guard_mode:ty) => {
        impl<$($generics)*> Rest<$part> for $mode {
            type Part = $bound;
            type GuardMode = $guard_mode;
        }
    };
}

rest!([F: ?Sized] Ref, F => F, Ref);
rest!([F: ?Sized] Mut, F => F, Mut);
rest!([T, const N: usize] Move, [T; N] => [T; N], Move);
#[cfg(feature = "alloc")]
rest!([T] Move, [T] => Vec<T>, Ref);

impl<M: Rest<F>, F: ?Sized> Field<M, F> {
    #[inline(always)]
    pub fn rest(self) -> Field<M, M::Part> {
        Field::IT
    }

    #[inline(always)]
    pub fn rest_in_guard(self) -> Field<M::GuardMode, F> {
        Field::IT
    }
}

/// A handle on a vector, which `spread` makes fit for a slice pattern with `N` named elements.
pub trait Spread<const N: usize> {
    type Elements;
    type Middle;
    fn spread(self, front: usize) -> (Self::Elements, Self::Middle);
}

/// Gives what a slice pattern can take apart, and what is left of a `Vec` between its two ends.
#[inline]
pub fn spread<const N: usize, H: Spread<N>>(handle: H, front: usize) -> (H::Elements, H::Middle) {
    handle.spread(front)
}

/// Nothing was set aside: `rest @ ..` gets what the slice pattern gave it.
pub struct InPlace;

impl InPlace {
    #[inline(always)]
    pub fn or<R>(self, rest: R) -> R {
        rest
    }
}

macro_rules! in_place {
    ($([$($generics:tt)*] $handle:ty),*) => {$(
        impl<$($generics)*, const N: usize> Spread<N> for $handle {
            type Elements = Self;
            type Middle = InPlace;

            #[inline(always)]
            fn spread(self, _: usize) -> (Self, InPlace) {
                (self, InPlace)
            }
        }
    )*};
}

in_place!([V: ?Sized] &V, [V: ?Sized] &mut V, [T, const LENGTH: usize] [T; LENGTH]);
