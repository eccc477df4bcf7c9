//! Whether the pointers of a field lead to the type of a pattern.
//!
//! `types()` gives the type to test, and two values that the expansion puts in one array. Where the
//! pattern does not fit they are a field and a value of the pattern, so that rustc says "expected
//! `i64`, found `&str`" in its own words.

use core::ops::Deref;

use super::types::{Ranked, Referent, Type, value};

pub struct Here;
pub struct Past<Route>(Route);
pub struct Unsized;

/// `Self` is a `T`, or derefs to one.
pub trait Reaches<T: ?Sized, Route> {}

impl<T: ?Sized> Reaches<T, Here> for T {}
impl<E, const N: usize> Reaches<[E], Unsized> for [E; N] {}
impl<P, T: ?Sized, Route> Reaches<T, Past<Route>> for P where
    P: Deref<Target: Reaches<T, Route>> + ?Sized
{
}

/// The same for `(a, ..)`, which does not say how long its tuple is.
pub trait ReachesTuple<Route> {
    type Tuple;
}

impl<P: Deref<Target: ReachesTuple<Route>>, Route> ReachesTuple<Past<Route>> for P {
    type Tuple = <P::Target as ReachesTuple<Route>>::Tuple;
}

macro_rules! tuples {
    ($($first:ident $($others:ident)*)?) => {
        impl<$($first, $($others),*)?> ReachesTuple<Here> for ($($first, $($others,)*)?) {
            type Tuple = Self;
        }
        $(tuples!($($others)*);)?
    };
}

tuples!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);

pub fn fit<F: ?Sized, T: ?Sized, Route>(_: &F, _: Type<T>) -> Ranked<1, F, T, Route> {
    value()
}

pub fn fit_vector<F: ?Sized, E, Route>(_: &F) -> Ranked<0, F, [E], Route> {
    value()
}

pub fn fit_tuple<F: ?Sized, Route>(_: &F) -> Ranked<3, F, ((), ()), Route> {
    value()
}

macro_rules! fits {
    ($([$($generics:tt)*] $ranked:ty => $types:ty;)*) => {$(
        impl<$($generics)*> $ranked {
            pub fn types(self) -> $types {
                value()
            }
        }
    )*};
}

pub struct Fit<T, Expected = (), Found = ()> {
    pub ty: T,
    pub expected: Expected,
    pub found: Found,
}

fits! {
    // An array keeps its length.
    [F: Reaches<[E; N], R> + ?Sized, E, const N: usize, R] Ranked<0, F, [E], (R, [E; N])>
        => Fit<Type<[E; N]>>;
    [F: Reaches<T, R> + ?Sized, T: ?Sized, R] Ranked<1, F, T, R> => Fit<Type<T>>;
    [F: Reaches<U, R> + ?Sized, U: ?Sized, R] Ranked<2, F, &U, R> => Fit<Referent<U>>;
    [F: ReachesTuple<R>, T, R] Ranked<3, F, T, R> => Fit<Type<F::Tuple>>;
    [F, T] Ranked<4, F, T, ()> => Fit<Type<T>, F, T>;
    ['a, F, T: ?Sized + 'a] Ranked<5, F, T, &'a ()> => Fit<Type<T>, F, &'a T>;
    ['a, F: ?Sized + 'a, T: ?Sized + 'a] Ranked<6, F, T, &'a ()> => Fit<Type<T>, &'a F, Option<&'a T>>;
}
