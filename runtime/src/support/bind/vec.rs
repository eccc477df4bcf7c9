//! Moving elements out of a `Vec` or a `Box<[T]>`, with no allocation.

use alloc::{boxed::Box, vec::Vec};

use super::vector::Spread;
use crate::__private::choose::store::{changed, filled};
use crate::__private::typing::modes::Move;
use crate::__private::typing::route::{Here, Open};

/// Marks the routes that end in a `Vec` although the pattern tests a slice.
pub struct Elements;

impl<T> Open<[T], Here<Elements>> for Vec<T> {
    type Mode = Move;
    type Handle = Self;

    #[inline(always)]
    fn open(self) -> Self {
        self
    }
}

impl<T> Open<[T], Here<Elements>> for Box<[T]> {
    type Mode = Move;
    type Handle = Vec<T>;

    #[inline(always)]
    fn open(self) -> Vec<T> {
        self.into_vec()
    }
}

/// The elements of a `Vec` that no element pattern stands for, in the same allocation.
pub struct Middle<T>(Vec<T>);

impl<T> Middle<T> {
    #[inline(always)]
    pub fn or(self, _: [T; 0]) -> Vec<T> {
        self.0
    }
}

impl<T, const N: usize> Spread<N> for Vec<T> {
    type Elements = [T; N];
    type Middle = Middle<T>;

    #[inline]
    fn spread(mut self, front: usize) -> ([T; N], Middle<T>) {
        let Some(middle) = self.len().checked_sub(N) else { changed() };
        // Gather the named elements at the end, where they can be popped.
        self[..front + middle].rotate_left(front);
        let mut elements = core::array::from_fn(|_| filled(self.pop()));
        elements.reverse();
        (elements, Middle(self))
    }
}
