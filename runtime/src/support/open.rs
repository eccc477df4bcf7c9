//! Carries a handle past its pointers to the type that a pattern tests, keeping all the access it
//! can.
//!
//! Traits cannot say "any `Deref` but `Box`". So there are several ways, and method lookup on a
//! [`Probe`] picks the first that applies.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::{Move, Mut, Ref, Type, impossible};

/// A handle that reaches a `T` with no loss of access. Inference finds `Route`, the pointers
/// passed.
pub trait Open<T: ?Sized, Route, From = Owned> {
    type Mode: Default;
    type Handle;
    fn open(self) -> Self::Handle;
}

pub struct Here<M>(M);
pub struct Past<Route>(Route);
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

/// Asks for the way from a handle of type `H` to a `T`.
pub struct Probe<H: ?Sized, T: ?Sized>(Type<H>, Type<T>);

impl<H: ?Sized, T: ?Sized> Clone for Probe<H, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, T: ?Sized> Copy for Probe<H, T> {}

impl<H: ?Sized, T: ?Sized> Probe<H, T> {
    pub(super) const INFER: Self = Self(Type::INFER, Type::INFER);

    #[inline(always)]
    pub fn new(_: &H, _: Type<T>) -> Self {
        Self::INFER
    }
}

/// Called on `&&&&probe`. The impl with the most `&` wins.
pub trait Choose<Route> {
    type Way: Default;

    #[inline(always)]
    fn __deepmatch_way(self) -> Self::Way
    where
        Self: Sized,
    {
        Self::Way::default()
    }
}

impl<H: Open<T, R>, T: ?Sized, R> Choose<R> for &&&&Probe<H, T> {
    type Way = Way<Direct, H::Mode, T, R>;
}

impl<'a, P: ?Sized, T: ?Sized, R> Choose<R> for &&&Probe<&'a mut P, T>
where
    &'a P: Open<T, R>,
{
    type Way = Way<Frozen, Mut, T, R>;
}

impl<'a, H: 'a, T: ?Sized, R, S> Choose<(R, S)> for &&Probe<H, T>
where
    H: HoldsReference<T, S>,
    &'a H: Open<T, R>,
{
    type Way = Way<KeptShared, Ref, T, R>;
}

impl<'a, H: ?Sized + 'a, T: ?Sized, R> Choose<R> for &Probe<H, T>
where
    &'a mut H: Open<T, R>,
{
    type Way = Way<KeptUnique, Move, T, R>;
}

impl<H: ?Sized, T: ?Sized> Choose<()> for Probe<H, T> {
    type Way = Way<KeptShared, Move, T, Unchecked>;
}

/// The handle opens as it is.
pub struct Direct;
/// A `&mut` meets a pointer without `DerefMut` and goes on as a `&`.
pub struct Frozen;
/// An owned pointer that nothing can be moved out of is put aside and borrowed mutably.
pub struct KeptUnique;
/// The same for a pointer without `DerefMut`.
pub struct KeptShared;
/// The last resort names no route, so that a pattern of the wrong type gets no second error.
pub struct Unchecked;

pub struct Way<Kind, M, T: ?Sized, Route>(PhantomData<(Kind, M, Route)>, Type<T>);

impl<Kind, M, T: ?Sized, Route> Clone for Way<Kind, M, T, Route> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Kind, M, T: ?Sized, Route> Copy for Way<Kind, M, T, Route> {}

impl<Kind, M, T: ?Sized, Route> Default for Way<Kind, M, T, Route> {
    #[inline(always)]
    fn default() -> Self {
        Self(PhantomData, Type::INFER)
    }
}

impl<Kind, M: Default, T: ?Sized, Route> Way<Kind, M, T, Route> {
    /// The binding mode of the fields of the `T`.
    #[inline(always)]
    pub fn mode(self) -> M {
        M::default()
    }

    /// For a `T` that does not fit the pattern which chose the rule.
    #[inline(always)]
    pub fn surprise(self) -> !
    where
        Kind: Surprise<M>,
    {
        if Kind::IS_POSSIBLE { impossible() } else { impossible_without_unwinding() }
    }
}

/// Whether the user's `DerefMut` may lie on a way. A value that is still owned has passed only
/// boxes.
pub trait Surprise<M> {
    const IS_POSSIBLE: bool = true;
}

impl Surprise<Move> for Direct {
    const IS_POSSIBLE: bool = false;
}
impl Surprise<Ref> for Direct {}
impl Surprise<Mut> for Direct {}
impl<M> Surprise<M> for Frozen {}
impl<M> Surprise<M> for KeptUnique {}
impl<M> Surprise<M> for KeptShared {}

/// With no unwinding there is nothing to drop, so the optimiser need not keep the value in memory.
#[cold]
extern "C" fn impossible_without_unwinding() -> ! {
    impossible()
}

impl<M, T: ?Sized, R> Way<Direct, M, T, R> {
    #[inline(always)]
    pub fn open<H: Open<T, R>>(self, handle: H, _: &mut Option<()>) -> H::Handle {
        handle.open()
    }
}

impl<M, T: ?Sized, R> Way<Frozen, M, T, R> {
    #[inline(always)]
    pub fn open<'a, P: ?Sized>(self, handle: &'a mut P, _: &mut Option<()>) -> &'a T
    where
        &'a P: Open<T, R, Handle = &'a T>,
    {
        (&*handle).open()
    }
}

impl<M, T: ?Sized, R> Way<KeptUnique, M, T, R> {
    #[inline(always)]
    pub fn open<'a, H>(self, handle: H, keep: &'a mut Option<H>) -> &'a mut T
    where
        &'a mut H: Open<T, R, Handle = &'a mut T>,
    {
        keep.insert(handle).open()
    }
}

impl<M, T: ?Sized, R> Way<KeptShared, M, T, R> {
    #[inline(always)]
    pub fn open<'a, H, Route>(self, handle: H, keep: &'a mut Option<H>) -> &'a T
    where
        &'a H: Open<T, Route, Handle = &'a T>,
    {
        (&*keep.insert(handle)).open()
    }
}

/// Reborrows a `&mut`, and borrows anything else mutably. Method lookup does both.
pub trait BorrowUnique: Sized {
    #[inline(always)]
    fn __deepmatch_borrow(self) -> Self {
        self
    }
}

impl<T: ?Sized> BorrowUnique for &mut T {}

/// Reborrows a `&mut`. With [`LendShared`] it reaches a captured variable without moving it.
pub trait LendUnique: Sized {
    #[inline(always)]
    fn __deepmatch_lend(self) -> Self {
        self
    }
}

impl<T: ?Sized> LendUnique for &mut T {}

/// Borrows anything else.
pub trait LendShared {
    #[inline(always)]
    fn __deepmatch_lend(&self) -> &Self {
        self
    }
}

impl<T: ?Sized> LendShared for T {}
