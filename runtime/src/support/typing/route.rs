//! Carries a *handle* past its pointers to the type that a pattern tests, keeping all the access it
//! can. A handle on an `F` is an `F`, a `&F` or a `&mut F`.
//!
//! What a handle is and what a binding must be differ past an `Rc`, which lends a `&F` although the
//! binding mode is still [`Move`].

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::fit::Past;
use super::modes::{Field, Mode, Move, Mut, Ref};
use super::types::{Infer, Ranked, Type, holds_nothing, value};

/// A handle that reaches a `T` with no loss of access.
pub trait Open<T: ?Sized, Route, From = Owned> {
    type Mode;
    type Handle;
    fn open(self) -> Self::Handle;
}

pub struct Here<M>(M);
pub struct PastShared<Route>(Route);

/// The route so far has passed nothing but boxes.
pub struct Owned;
/// It has passed a reference, so it cannot end in a value. If `T` is a `&`, that would be a second
/// route.
pub struct Lent;

macro_rules! here {
    ($([$($generics:tt)*] $handle:ty: $mode:ty, $from:ty;)*) => {$(
        impl<$($generics)*> Open<T, Here<$mode>, $from> for $handle {
            type Mode = $mode;
            type Handle = Self;

            #[inline(always)]
            fn open(self) -> Self {
                self
            }
        }
    )*};
}

here! {
    [T] T: Move, Owned;
    [T: ?Sized, From] &T: Ref, From;
    [T: ?Sized, From] &mut T: Mut, From;
}

macro_rules! past {
    (
        $route:ident[$($generics:tt)*] $onward:ty,
        |$pointer:ident: $from:ty| -> $to:ty $step:block
    ) => {
        impl<$($generics)*, T: ?Sized, Route, From> Open<T, $route<Route>, From> for $from
        where
            $to: Open<T, Route, $onward>,
        {
            type Mode = <$to as Open<T, Route, $onward>>::Mode;
            type Handle = <$to as Open<T, Route, $onward>>::Handle;

            #[inline(always)]
            fn open(self) -> Self::Handle {
                let $pointer = self;
                <$to>::open($step)
            }
        }
    };
}

past!(Past['a, P: Deref + ?Sized] Lent, |pointer: &'a P| -> &'a P::Target { &**pointer });
past!(Past['a, P: DerefMut + ?Sized] Lent, |pointer: &'a mut P| -> &'a mut P::Target {
    &mut **pointer
});
past!(PastShared['a, U: ?Sized] Lent, |pointer: &mut &'a U| -> &'a U { *pointer });
#[cfg(feature = "alloc")]
past!(Past[U] Owned, |pointer: alloc::boxed::Box<U>| -> U { *pointer });

/// A pointer with a `&` somewhere between it and the `T`, such as `Rc<&T>`.
pub trait HoldsReference<T: ?Sized, Route> {}

impl<'a, U: ?Sized, T: ?Sized, Route> HoldsReference<T, Here<Route>> for &'a U where
    &'a U: Open<T, Route>
{
}

impl<P: Deref, T: ?Sized, Route> HoldsReference<T, Past<Route>> for P where
    P::Target: HoldsReference<T, Route>
{
}

/// Asks for the way from a handle to a `T`.
pub fn probe<H: ?Sized, T: ?Sized, Route>(_: &H, _: Type<T>) -> Ranked<10, H, T, Route> {
    value()
}

/// The same from a plain binding of a field in the mode `M`.
pub fn probe_field<'a, M: Mode<'a, F>, F: ?Sized, T: ?Sized, Route>(
    _: M,
    _: &F,
    _: Type<T>,
) -> Ranked<10, M::Binding, T, Route> {
    value()
}

/// How a handle opens, and the binding mode `M` beyond it.
pub struct Way<Kind, M, T: ?Sized, Route>(Kind, PhantomData<M>, Type<T>, Type<Route>);

/// The handle opens as it is.
pub struct Direct;
/// It is what the pattern tests.
pub struct Itself;
/// A `&mut` meets a pointer without `DerefMut` and goes on as a `&`.
pub struct Frozen;
/// An owned pointer that nothing can be moved out of waits here, and is borrowed.
pub struct Kept<H, Borrow>(Option<H>, Type<Borrow>);

macro_rules! ways {
    ($($rank:literal [$($generics:tt)*] $handle:ty, $route:ty [$($bounds:tt)*] => $way:ty;)*) => {$(
        impl<$($generics)*, T: ?Sized> Ranked<$rank, $handle, T, $route> where $($bounds)* {
            pub fn way(self) -> $way {
                value()
            }
        }
    )*};
}

ways! {
    10 [H, R] H, R [H: Open<T, R>] => Way<Direct, H::Mode, T, R>;
    11 ['a, P: ?Sized, R] &'a mut P, R [&'a P: Open<T, R>] => Way<Frozen, Mut, T, R>;
    12 [H, R] H, R [H: HoldsReference<T, R>] => Way<Kept<H, Ref>, Ref, T, ()>;
    13 ['a, H: 'a, R] H, R [&'a mut H: Open<T, R>] => Way<Kept<H, Mut>, Move, T, R>;
    14 ['a, H: 'a, R] H, R [&'a H: Open<T, R>] => Way<Kept<H, Ref>, Move, T, ()>;
    // No trait sees that `H` is a `T` if it is a subtype, or an opaque type that is being defined.
    15 [H: ?Sized] H, () [] => Way<Itself, Move, T, ()>;
}

holds_nothing!([] Direct = Self);
holds_nothing!([] Frozen = Self);
holds_nothing!([] Itself = Self);

impl<H, Borrow> Infer for Kept<H, Borrow> {
    const IT: Self = Self(None, Type::IT);
}

impl<Kind: Copy, M, T: ?Sized, Route> Clone for Way<Kind, M, T, Route> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Kind: Copy, M, T: ?Sized, Route> Copy for Way<Kind, M, T, Route> {}

impl<Kind: Infer, M, T: ?Sized, Route> Infer for Way<Kind, M, T, Route> {
    const IT: Self = Self(Kind::IT, PhantomData, Type::IT, Type::IT);
}

impl<Kind, M, T: ?Sized, Route> Way<Kind, M, T, Route> {
    pub fn mode(self) -> M {
        value()
    }

    /// For a match that binds straight from what it opens: turns the handles into bindings.
    pub fn binder(&self) -> Binder<Kind, M> {
        value()
    }
}

impl<M, T: ?Sized, R> Way<Direct, M, T, R> {
    #[inline]
    pub fn open<H: Open<T, R>>(self, handle: H) -> H::Handle {
        handle.open()
    }
}

impl<T: ?Sized> Way<Itself, Move, T, ()> {
    #[inline]
    pub fn open<H>(self, handle: H) -> H {
        handle
    }
}

impl<M, T: ?Sized, R> Way<Frozen, M, T, R> {
    #[inline]
    pub fn open<'a, P: ?Sized>(self, handle: &'a mut P) -> &'a T
    where
        &'a P: Open<T, R, Handle = &'a T>,
    {
        (&*handle).open()
    }
}

impl<H, M, T: ?Sized, R> Way<Kept<H, Mut>, M, T, R> {
    #[inline]
    pub fn open<'a>(&'a mut self, handle: H) -> &'a mut T
    where
        &'a mut H: Open<T, R, Handle = &'a mut T>,
    {
        self.0.0.insert(handle).open()
    }
}

impl<H, M, T: ?Sized> Way<Kept<H, Ref>, M, T, ()> {
    #[inline]
    pub fn open<'a, Route>(&'a mut self, handle: H) -> &'a T
    where
        &'a H: Open<T, Route, Handle = &'a T>,
    {
        (&*self.0.0.insert(handle)).open()
    }
}

/// Finds the [`Field`] behind a handle that has come a way of this kind.
pub struct Binder<Kind, M>(Type<Kind>, Type<M>);

holds_nothing!([Kind, M] Binder<Kind, M> = Self(Type::IT, Type::IT));

impl<M> Binder<Direct, M> {
    /// The handle is the binding already.
    #[inline(always)]
    pub fn of<H>(self, handle: H) -> (H, Field<Move, H>) {
        (handle, Field::IT)
    }
}

impl Binder<Itself, Move> {
    #[inline(always)]
    pub fn of<H>(self, handle: H) -> (H, Field<Move, H>) {
        (handle, Field::IT)
    }
}

impl Binder<Frozen, Mut> {
    #[inline(always)]
    pub fn of<F: ?Sized>(self, handle: &F) -> (&F, Field<Mut, F>) {
        (handle, Field::IT)
    }
}

impl<H, Borrow, M> Binder<Kept<H, Borrow>, M> {
    #[inline(always)]
    pub fn of<F: ?Sized>(self, handle: &F) -> (&F, Field<M, F>) {
        (handle, Field::IT)
    }
}
