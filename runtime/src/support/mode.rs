//! Rust's default binding modes, as types.
//!
//! A *handle* on a field of type `F` is an `F`, a `&F` or a `&mut F`: whatever a walk down to the
//! field has in hand. The mode says which of the three the user's binding must be. They differ past
//! an `Rc`, which lends a `&F` although the mode is still [`Move`].

use core::marker::PhantomData;
use core::ops::Deref;

use super::convert::{Binds, Mutate, Share};
use super::{Probe, Type};

#[derive(Clone, Copy, Default)]
pub struct Move;
#[derive(Clone, Copy, Default)]
pub struct Ref;
#[derive(Clone, Copy, Default)]
pub struct Mut;

/// The types that a plain binding of an `F` has in this mode.
pub trait Mode<'a, F: ?Sized> {
    type Binding: ?Sized;
    /// As `Binding`, but never `&mut`: safe code cannot make one from the shared borrow at hand.
    type InGuard: ?Sized;
    fn lend<'b>(field: &'b &'a F) -> &'b Self::InGuard;
}

impl<'a, F: ?Sized> Mode<'a, F> for Move {
    type Binding = F;
    type InGuard = F;

    #[inline(always)]
    fn lend<'b>(field: &'b &'a F) -> &'b F {
        field
    }
}

macro_rules! borrowing_mode {
    ($mode:ty, $binding:ty) => {
        impl<'a, F: ?Sized + 'a> Mode<'a, F> for $mode {
            type Binding = $binding;
            type InGuard = &'a F;

            #[inline(always)]
            fn lend<'b>(field: &'b &'a F) -> &'b &'a F {
                field
            }
        }
    };
}

borrowing_mode!(Ref, &'a F);
borrowing_mode!(Mut, &'a mut F);

/// A field of type `F` that a pattern reaches in mode `M`.
pub struct Field<M, F: ?Sized>(PhantomData<M>, Type<F>);

impl<M, F: ?Sized> Clone for Field<M, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, F: ?Sized> Copy for Field<M, F> {}

impl<M, F: ?Sized> Field<M, F> {
    pub(super) const INFER: Self = Self(PhantomData, Type::INFER);

    /// Takes its type from the slot of its position.
    #[inline(always)]
    pub fn new(_: M, _slot: Option<&F>) -> Self {
        Self::INFER
    }

    #[inline(always)]
    pub fn ty(self) -> Type<F> {
        Type::INFER
    }

    /// `mut x` binds by value in any mode.
    #[inline(always)]
    pub fn by_value(self) -> Field<Move, F> {
        Field::INFER
    }

    #[inline(always)]
    pub fn binding<'a>(self) -> Type<M::Binding>
    where
        M: Mode<'a, F>,
    {
        Type::INFER
    }

    /// Asks for the way from this field to a `T`, which tells the mode of the fields of that `T`.
    #[inline(always)]
    pub fn towards<'a, T: ?Sized>(self, _: Type<T>) -> Probe<M::Binding, T>
    where
        M: Mode<'a, F>,
    {
        Probe::INFER
    }

    /// Makes a plain binding from a handle.
    #[inline(always)]
    pub fn bind<'a, Token, Handle>(self, _: Token, handle: Handle) -> M::Binding
    where
        M: Mode<'a, F, Binding: Sized>,
        Handle: Binds<Token, M, M::Binding>,
    {
        Handle::bind(handle)
    }

    /// Makes a `ref` binding from a handle. An owned handle waits in `keep`.
    #[inline(always)]
    pub fn bind_ref<'a, Handle: Share<'a, F>>(
        self,
        handle: Handle,
        keep: &'a mut Option<Handle::Kept>,
    ) -> Handle::Borrow {
        handle.share(keep)
    }

    /// Makes a `ref mut` binding from a handle. An owned handle waits in `keep`.
    #[inline(always)]
    pub fn bind_mut<'a, Handle: Mutate<'a, F>>(
        self,
        handle: Handle,
        keep: &'a mut Option<Handle::Kept>,
    ) -> Handle::Borrow {
        handle.mutate(keep)
    }

    /// A place of the binding's type, for a guard to read.
    #[inline(always)]
    pub fn lend<'a, 'b>(self, field: &'b &'a F) -> &'b M::InGuard
    where
        M: Mode<'a, F>,
    {
        M::lend(field)
    }

    /// The field that `&p` matches `p` against.
    #[inline(always)]
    pub fn referent<U: ?Sized>(self) -> Field<Move, U>
    where
        F: SharedReference<Referent = U>,
    {
        Field::INFER
    }

    /// The field that `&mut p` matches `p` against.
    #[inline(always)]
    pub fn mut_referent<U: ?Sized>(self) -> Field<Move, U>
    where
        F: UniqueReference<Referent = U>,
    {
        Field::INFER
    }

    /// The field that `deref!(p)` matches `p` against, once references are peeled.
    #[inline(always)]
    pub fn pointee<U: ?Sized>(self) -> Field<M, U>
    where
        F: Pointer<Pointee = U>,
    {
        Field::INFER
    }
}

#[diagnostic::on_unimplemented(
    message = "mismatched types: this pattern expects a `&` reference, but the value is a `{Self}`",
    label = "remove the `&`; a pattern looks through pointers by itself"
)]
pub trait SharedReference {
    type Referent: ?Sized;
}

#[diagnostic::do_not_recommend]
impl<U: ?Sized> SharedReference for &U {
    type Referent = U;
}

#[diagnostic::on_unimplemented(
    message = "mismatched types: this pattern expects a `&mut` reference, \
               but the value is a `{Self}`",
    label = "remove the `&mut`; a pattern looks through pointers by itself"
)]
pub trait UniqueReference {
    type Referent: ?Sized;
}

#[diagnostic::do_not_recommend]
impl<U: ?Sized> UniqueReference for &mut U {
    type Referent = U;
}

#[diagnostic::on_unimplemented(
    message = "`deref!` expects a pointer, but the value is a `{Self}`",
    label = "`{Self}` does not implement `Deref`"
)]
pub trait Pointer {
    type Pointee: ?Sized;
}

#[diagnostic::do_not_recommend]
impl<P: Deref + ?Sized> Pointer for P {
    type Pointee = P::Target;
}

/// Passes one reference, as a constructor pattern would.
pub trait PeelReference {
    type Peeled;
    fn peel_reference(self) -> Self::Peeled;
}

macro_rules! peel_reference {
    ([$($generics:tt)*] $from:ty => $to:ty) => {
        impl<$($generics)*> PeelReference for $from {
            type Peeled = $to;

            #[inline(always)]
            fn peel_reference(self) -> $to {
                Field::INFER
            }
        }
    };
}

peel_reference!([M, U: ?Sized] Field<M, &U> => Field<Ref, U>);
peel_reference!([U: ?Sized] Field<Ref, &mut U> => Field<Ref, U>);
peel_reference!([U: ?Sized] Field<Mut, &mut U> => Field<Mut, U>);
peel_reference!([U: ?Sized] Field<Move, &mut U> => Field<Mut, U>);

/// What method lookup finds where [`PeelReference`] does not apply.
pub trait PeelNothing: Copy {
    #[inline(always)]
    fn peel_reference(&self) -> Self {
        *self
    }
}

impl<M, F: ?Sized> PeelNothing for Field<M, F> {}
