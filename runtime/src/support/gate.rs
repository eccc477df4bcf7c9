//! Lets the types of a rule's bindings decide which of two branches has to pass the borrow checker.
//!
//! Code after a call that returns an empty type is type-checked but not borrow-checked. So each
//! branch starts by asking the [`Gate`] for a token, and the token of the wrong branch is [`Dead`].

use core::marker::PhantomData;

use super::{Type, impossible};

/// The token of the branch that runs.
#[derive(Clone, Copy)]
pub struct Live;

/// The token of the branch that cannot run.
#[derive(Clone, Copy)]
pub enum Dead {}

/// Whether `Self` is `Copy`, answered in the type of an integer literal.
///
/// Without `Copy` only `u8` fits. With it both fit, and the literal falls back to `i32`. That
/// happens last of all, so the answer may wait for a type that only the rule's body fixes.
pub trait Copies<Answer> {}

impl<T: Copy> Copies<i32> for T {}
impl<T> Copies<u8> for T {}

pub trait Answer {
    const COPIES: bool;
    type Copying: Copy;
    type Taking: Copy;
    fn copying() -> Self::Copying;
    fn taking() -> Self::Taking;
}

impl Answer for i32 {
    const COPIES: bool = true;
    type Copying = Live;
    type Taking = Dead;

    #[inline(always)]
    fn copying() -> Live {
        Live
    }

    fn taking() -> Dead {
        impossible()
    }
}

impl Answer for u8 {
    const COPIES: bool = false;
    type Copying = Dead;
    type Taking = Live;

    fn copying() -> Dead {
        impossible()
    }

    #[inline(always)]
    fn taking() -> Live {
        Live
    }
}

#[derive(Clone, Copy)]
pub struct Gate<A>(PhantomData<A>);

impl<A: Answer> Gate<A> {
    #[inline(always)]
    pub fn new<Bindings: Copies<A>>(_: Type<Bindings>, _literal: A) -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    pub fn copies(self) -> bool {
        A::COPIES
    }

    #[inline(always)]
    pub fn copying(self) -> A::Copying {
        A::copying()
    }

    #[inline(always)]
    pub fn taking(self) -> A::Taking {
        A::taking()
    }
}
