//! Where values wait between choosing a rule and running its body.

use core::cell::OnceCell;
use core::mem;

use crate::__private::{Infer, value};

/// Ends a path that the checks at compile time have ruled out.
#[cold]
#[track_caller]
pub fn changed() -> ! {
    panic!(
        "deepmatch: the value changed while it was being matched; \
         a `Deref`, `DerefMut` or view gave two different answers, \
         or the result of a `take!` does not match its pattern"
    )
}

/// As that of `core`, but no lint objects if there is nothing to drop.
#[inline(always)]
pub fn drop<T>(_: T) {}

/// What the decision graph left for the rule that it chose.
#[inline]
pub fn filled<T>(slot: Option<T>) -> T {
    let Some(value) = slot else { changed() };
    value
}

/// A tuple of references, each of which gets a slot.
pub trait Pack {
    type Slots;
}

impl<T> Infer for Option<T> {
    const IT: Self = None;
}

/// One constant then empties a whole pack, or stands for a whole tuple of types.
macro_rules! packs {
    ($($first:ident $($others:ident)*)?) => {$(
        impl<$first, $($others),*> Pack for ($first, $($others,)*) {
            type Slots = (Option<$first>, $(Option<$others>,)*);
        }

        impl<$first: Infer, $($others: Infer),*> Infer for ($first, $($others,)*) {
            const IT: Self = ($first::IT, $($others::IT,)*);
        }

        packs!($($others)*);
    )?};
}

packs!(A B C D E F G H I J K L M N O P);

/// For code that is never run.
pub fn pack<P: Pack>(_: P) -> P::Slots {
    value()
}

/// What a guard gets for a name that it does not seem to use. Nothing can be done with it.
pub struct Unread;

/// A matched temporary. It lives as long as under `match`, unless a rule takes it.
// With a tag of its own, and not a niche of `T`, the optimiser sees that it is full.
#[repr(u8)]
pub enum Held<T> {
    Full(T),
    Empty,
}

impl<T> Held<T> {
    #[inline]
    pub fn fill(&mut self, value: T) -> &mut T {
        *self = Self::Full(value);
        self.get_mut()
    }

    #[inline]
    pub fn get(&self) -> &T {
        let Self::Full(value) = self else { changed() };
        value
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        let Self::Full(value) = self else { changed() };
        value
    }

    #[inline]
    pub fn take(&mut self) -> T {
        let Self::Full(value) = mem::replace(self, Self::Empty) else { changed() };
        value
    }
}

/// The result of a view, computed at most once.
pub struct Memo<T>(OnceCell<T>);

impl<T> Memo<T> {
    #[expect(clippy::declare_interior_mutable_const, reason = "each use is a new, empty memo")]
    pub const EMPTY: Self = Self(OnceCell::new());

    #[inline]
    pub fn known(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline]
    pub fn remember(&self, result: T) -> &T {
        self.0.get_or_init(|| result)
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        filled(self.0.get_mut())
    }

    #[inline]
    pub fn take(&mut self) -> T {
        filled(self.0.take())
    }
}

/// Calls a view written as a closure. The argument comes first, so that it types the parameter.
#[inline(always)]
pub fn apply<A, R>(argument: A, function: impl FnOnce(A) -> R) -> R {
    function(argument)
}
