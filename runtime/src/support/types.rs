//! Types as values. A pattern fixes a [`Type`], and deref coercion then peels whatever lies above
//! it.

use core::marker::PhantomData;
use core::ops::Deref;

use super::impossible;

/// Stands for `T`, which inference finds. It holds nothing, so it is `Send` and borrows nothing.
pub struct Type<T: ?Sized>(PhantomData<fn() -> *const T>);

impl<T: ?Sized> Clone for Type<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Type<T> {}

impl<T: ?Sized> Default for Type<T> {
    #[inline(always)]
    fn default() -> Self {
        Self::INFER
    }
}

/// A [`Type`] that a pattern fixes by being matched against the second field, which is empty.
pub struct Sought<'a, T: ?Sized>(pub Type<T>, pub Option<&'a T>);

impl<T: ?Sized> Sought<'_, T> {
    pub const INFER: Self = Self(Type::INFER, None);
}

/// A [`Type`] that is not yet known even to be one, so that an error can take its place.
#[inline(always)]
pub fn infer<T: Default>() -> T {
    T::default()
}

/// A `&T` for code that is type-checked and never run.
pub fn any<'a, T: ?Sized>() -> &'a T {
    impossible()
}

impl<T: ?Sized> Type<T> {
    pub const INFER: Self = Self(PhantomData);

    /// The type of some samples.
    #[inline(always)]
    pub fn of<const N: usize>(_: [&T; N]) -> Self {
        Self::INFER
    }

    /// A `&T` for code that is type-checked and never run.
    pub fn any<'a>(self) -> &'a T {
        impossible()
    }

    /// A `T` for code that is type-checked and never run.
    pub fn value(self) -> T
    where
        T: Sized,
    {
        impossible()
    }

    /// Follows pointers down to a `T`. The work is done by the coercion of the argument.
    #[inline(always)]
    pub fn view(self, value: &T) -> &T {
        value
    }

    /// Moves `value`, or reborrows it if `T` is a `&mut`.
    #[inline(always)]
    pub fn pass(self, value: T) -> T
    where
        T: Sized,
    {
        value
    }

    /// Collects types, to ask one question of them all.
    #[inline(always)]
    pub fn with<U>(self, _: Type<U>) -> Type<(T, U)>
    where
        T: Sized,
    {
        Type::INFER
    }
}

impl<T: ?Sized> Type<&mut T> {
    /// What a variable of this type owns.
    #[inline(always)]
    pub fn __deepmatch_owned(self) -> Type<()> {
        Type::INFER
    }
}

/// Any other variable owns its whole value. Method lookup tries this second.
pub trait Owned: Copy {
    #[inline(always)]
    fn __deepmatch_owned(&self) -> Self {
        *self
    }
}

impl<T> Owned for Type<T> {}

/// A constant of type `&U` is compared with whatever derefs to `U`: a `&str` with a `String`.
pub trait ViewReferent<U: ?Sized> {
    fn view_constant(self, value: &U) -> Reference<'_, U>;
}

impl<U: ?Sized> ViewReferent<U> for Type<&U> {
    #[inline(always)]
    fn view_constant(self, value: &U) -> Reference<'_, U> {
        Reference(value)
    }
}

/// Any other constant. Method lookup tries this second, since it has to borrow the receiver.
pub trait ViewConstant<T> {
    fn view_constant<'a>(&self, value: &'a T) -> &'a T;
}

impl<T> ViewConstant<T> for Type<T> {
    #[inline(always)]
    fn view_constant<'a>(&self, value: &'a T) -> &'a T {
        value
    }
}

/// A pointer to a `&U`, so that `*` gives a place of the constant's type in both cases.
pub struct Reference<'a, U: ?Sized>(&'a U);

impl<U: ?Sized> Clone for Reference<'_, U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U: ?Sized> Copy for Reference<'_, U> {}

impl<'a, U: ?Sized> Deref for Reference<'a, U> {
    type Target = &'a U;

    #[inline(always)]
    fn deref(&self) -> &&'a U {
        &self.0
    }
}

/// Calls a view written as a closure. The argument comes first, so that it types the parameter.
#[inline(always)]
pub fn apply<'a, A: ?Sized, R>(argument: &'a A, view: impl FnOnce(&'a A) -> R) -> R {
    view(argument)
}

/// A value of the mirror check, given one of each variant to fix its type.
pub fn one_of<T, const N: usize>(_: [T; N]) -> T {
    impossible()
}

/// What `(a, ..)` tests, found by method lookup since the pattern does not say how long it is.
pub trait Tuple {
    fn must_be_a_tuple(&self) -> &Self {
        self
    }
}

macro_rules! tuples {
    () => { impl Tuple for () {} };
    ($first:ident $($others:ident)*) => {
        impl<$first, $($others),*> Tuple for ($first, $($others,)*) {}
        tuples!($($others)*);
    };
}

tuples!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);
