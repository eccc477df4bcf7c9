//! Where values wait between choosing a rule and running its body.

use core::cell::OnceCell;
use core::mem;

use super::impossible;

/// What the decision graph left for the rule that it chose.
#[inline(always)]
pub fn filled<T>(slot: Option<T>) -> T {
    match slot {
        Some(value) => value,
        None => impossible(),
    }
}

/// A matched temporary. It lives as long as under `match`, unless a rule takes it.
// With a tag of its own, and not a niche of `T`, the optimiser sees that it is full.
#[repr(u8)]
pub enum Held<T> {
    Full(T),
    Taken,
}

impl<T> Held<T> {
    #[inline(always)]
    pub fn get(&self) -> &T {
        let Self::Full(value) = self else { impossible() };
        value
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut T {
        let Self::Full(value) = self else { impossible() };
        value
    }

    #[inline(always)]
    pub fn take(&mut self) -> T {
        let Self::Full(value) = mem::replace(self, Self::Taken) else { impossible() };
        value
    }
}

/// The result of a view, computed at most once.
pub struct Memo<T>(OnceCell<T>);

impl<T> Memo<T> {
    #[inline(always)]
    pub fn new(_: super::Type<T>) -> Self {
        Self(OnceCell::new())
    }

    #[inline(always)]
    pub fn known(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline(always)]
    pub fn remember(&self, result: T) -> &T {
        self.0.get_or_init(|| result)
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> &mut T {
        filled(self.0.get_mut())
    }

    #[inline(always)]
    pub fn take(&mut self) -> T {
        filled(self.0.take())
    }
}
