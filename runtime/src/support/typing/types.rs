//! Types as values. A pattern fixes a [`Type`], and deref coercion then passes whatever lies above
//! it.

use core::marker::PhantomData;
use core::ops::Deref;

/// Stands for `T`, which inference finds. It holds nothing, so it is `Send` and borrows nothing.
pub struct Type<T: ?Sized>(PhantomData<fn() -> *const T>);

/// The value of a variable whose whole type is yet to be found. If rustc finds an error in its
/// place, it keeps quiet about all that uses the variable.
pub trait Infer {
    const IT: Self;
}

/// Makes a type that holds nothing `Copy` and [`Infer`], whatever its parameters are.
macro_rules! holds_nothing {
    ([$($generics:tt)*] $marker:ty = $value:expr) => {
        impl<$($generics)*> Clone for $marker {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $marker {}

        impl<$($generics)*> Infer for $marker {
            const IT: Self = $value;
        }
    };
}
pub(crate) use holds_nothing;

holds_nothing!([T: ?Sized] Type<T> = Self(PhantomData));

/// A value for code that is type-checked and never run.
pub fn value<T>() -> T {
    unreachable!("deepmatch: code that only finds types was run")
}

/// Starts such code. rustc does not borrow-check what follows.
pub fn never() -> ! {
    value()
}

/// A value with two sides, for rustc to check patterns against.
pub fn either<A, B>(_: A, _: B) -> Result<A, B> {
    value()
}

/// A [`Type`], and a value for a pattern to fix it by.
pub fn sought<'a, T: ?Sized>() -> (Type<T>, &'a T) {
    value()
}

impl<T: ?Sized> Type<T> {
    pub const ANY: Self = Self::IT;

    /// Follows pointers down to a `T`. The work is done by the coercion of the argument.
    #[inline(always)]
    pub fn view(self, field: &T) -> &T {
        field
    }

    /// Moves or coerces `value`, and reborrows it if `T` is a `&mut`.
    #[inline]
    pub fn pass(self, value: T) -> T
    where
        T: Sized,
    {
        value
    }

    pub fn any<'a>(self) -> &'a T {
        value()
    }

    pub fn value(self) -> T
    where
        T: Sized,
    {
        value()
    }
}

/// Stands for `&U` where the field holds no reference: a `&str` is compared with a `String`.
pub struct Referent<U: ?Sized>(Type<U>);

holds_nothing!([U: ?Sized] Referent<U> = Self(Type::IT));

impl<U: ?Sized> Referent<U> {
    #[inline(always)]
    pub fn view(self, field: &U) -> Reference<'_, U> {
        Reference(field)
    }

    pub fn any<'a>(self) -> &'a &'a U {
        value()
    }

    pub fn value<'a>(self) -> &'a U {
        value()
    }
}

/// A pointer to a `&U`, so that `*` gives a place of the pattern's type, as it does after
/// [`Type::view`].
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

/// Traits cannot say "this, or else that". Method lookup can: it follows `Deref` from rank to rank,
/// and takes the first method whose bounds hold. `Route` is for inference to fill with the pointers
/// between an `F` and a `T`.
pub struct Ranked<const RANK: u8, F: ?Sized, T: ?Sized, Route>(Type<F>, Type<T>, Type<Route>);

holds_nothing!([const RANK: u8, F: ?Sized, T: ?Sized, Route] Ranked<RANK, F, T, Route> = Self(Type::IT, Type::IT, Type::IT));

macro_rules! ranks {
    ($($rank:literal => $next:literal),*) => {$(
        impl<F: ?Sized, T: ?Sized, Route> Deref for Ranked<$rank, F, T, Route> {
            type Target = Ranked<$next, F, T, Route>;

            fn deref(&self) -> &Self::Target {
                value()
            }
        }
    )*};
}

// `fit` has the ranks below 10, `route` those below 20, and `views` the others.
ranks!(0 => 1, 1 => 2, 2 => 4, 3 => 4, 4 => 5, 5 => 6);
ranks!(10 => 11, 11 => 12, 12 => 13, 13 => 14, 14 => 15);
ranks!(20 => 21, 21 => 22, 22 => 23, 23 => 24);
