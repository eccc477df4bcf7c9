//! Moving elements out of a `Vec` or a `Box<[T]>`, with no allocation.

use alloc::{boxed::Box, vec::Vec};

use super::convert::{Mutate, Share};
use super::open::{Here, Open};
use super::vector::Spread;
use super::{Move, impossible};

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
        let Some(middle) = self.len().checked_sub(N) else { impossible() };
        // Gather the named elements at the end, where they can be popped.
        self[..front + middle].rotate_left(front);
        let mut elements = core::array::from_fn(|_| self.pop().unwrap_or_else(|| impossible()));
        elements.reverse();
        (elements, Middle(self))
    }
}

impl<'k, T: 'k> Share<'k, [T]> for Vec<T> {
    type Kept = Self;
    type Borrow = &'k [T];

    fn share(self, keep: &'k mut Option<Self>) -> &'k [T] {
        keep.insert(self)
    }
}

impl<'k, T: 'k> Mutate<'k, [T]> for Vec<T> {
    type Kept = Self;
    type Borrow = &'k mut [T];

    fn mutate(self, keep: &'k mut Option<Self>) -> &'k mut [T] {
        keep.insert(self)
    }
}
