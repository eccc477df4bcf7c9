//! Rust's default binding modes, as types.

use core::marker::PhantomData;

use super::types::{Infer, Type, holds_nothing, value};

pub struct Move;
pub struct Ref;
pub struct Mut;

holds_nothing!([] Move = Self);
holds_nothing!([] Ref = Self);
holds_nothing!([] Mut = Self);

/// The types that a plain binding of an `F` has in this mode.
pub trait Mode<'a, F: ?Sized> {
    type Binding: ?Sized;
    /// As `Binding`, but never `&mut`: safe code cannot make one from the shared borrow at hand.
    type InGuard: ?Sized;
    fn lend<'b>(field: &'b &'a F) -> &'b Self::InGuard;
}

macro_rules! modes {
    ($($mode:ty: $binding:ty, $in_guard:ty;)*) => {$(
        impl<'a, F: ?Sized + 'a> Mode<'a, F> for $mode {
            type Binding = $binding;
            type InGuard = $in_guard;

            #[inline(always)]
            fn lend<'b>(field: &'b &'a F) -> &'b $in_guard {
                field
            }
        }
    )*};
}

modes! {
    Move: F, F;
    Ref: &'a F, &'a F;
    Mut: &'a mut F, &'a F;
}

/// A field of type `F` that a pattern reaches in mode `M`.
pub struct Field<M, F: ?Sized>(PhantomData<M>, Type<F>);

holds_nothing!([M, F: ?Sized] Field<M, F> = Self(PhantomData, Type::IT));

pub fn field<M, F: ?Sized>(_: M, _: &F) -> Field<M, F> {
    Field::IT
}

impl<M, F: ?Sized> Field<M, F> {
    #[inline(always)]
    pub fn ty(self) -> Type<F> {
        Type::IT
    }

    /// Moves `value`, or reborrows it if it is a `&mut`.
    #[inline(always)]
    pub fn pass(self, value: F) -> F
    where
        F: Sized,
    {
        value
    }

    /// If the typing has failed, the result has no type, and rustc says no more about it.
    #[inline]
    pub fn beside<R>(self, result: R) -> R {
        result
    }

    /// A plain binding, for code that is never run.
    pub fn value<'a>(self) -> M::Binding
    where
        M: Mode<'a, F, Binding: Sized>,
    {
        value()
    }

    /// A place of the binding's type, for a guard to read.
    #[inline(always)]
    pub fn lend<'a, 'b>(self, field: &'b &'a F) -> &'b M::InGuard
    where
        M: Mode<'a, F>,
    {
        M::lend(field)
    }
}

/// A `&` to a field on its way through `deref!(p)`, which passes references before its pointer.
/// A coercion could not do that: it would take a `Box<dyn Any>` itself for the `dyn Any`.
pub struct Peeled<'a, M, F: ?Sized>(pub M, pub &'a F);

impl<'b, M, U: ?Sized> Peeled<'_, M, &'b U> {
    #[inline(always)]
    pub fn past_reference(self) -> Peeled<'b, Ref, U> {
        Peeled(Ref, *self.1)
    }
}

macro_rules! past_unique_reference {
    ($($outside:ident => $inside:ident),*) => {$(
        impl<'a, U: ?Sized> Peeled<'a, $outside, &mut U> {
            #[inline(always)]
            pub fn past_reference(self) -> Peeled<'a, $inside, U> {
                Peeled($inside, &**self.1)
            }
        }
    )*};
}

past_unique_reference!(Move => Mut, Mut => Mut, Ref => Ref);

/// What method lookup finds where the field is no reference.
pub trait NoReference: Sized {
    #[inline(always)]
    fn past_reference(self) -> Self {
        self
    }
}

impl<M, F: ?Sized> NoReference for Peeled<'_, M, F> {}
