//! Whether the function of a view has a shape that no `&` to a field can fit.
//!
//! Only a sure fault is reported. An unsafe function, say, implements no `Fn` trait, and is left to
//! the call.

use super::types::{Ranked, Type, value};

/// The function of a `view!` takes one shared reference.
#[diagnostic::on_unimplemented(
    message = "the function of a `view!` must take one shared reference",
    label = "this is a `{Self}`",
    note = "call it in a closure, which gets a `&` to the field: `|x| f(*x)` passes a copy, \
            `|x| f(x.clone())` a clone, and `|x| f(x, 1)` a further argument"
)]
pub trait View {
    /// After a fault this has no type, so rustc says nothing of the call or of its result.
    #[doc(hidden)]
    type Checked;

    #[doc(hidden)]
    fn check(_: Type<Self>) -> Self::Checked {
        value()
    }
}

pub struct NoFault;

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl View for NoFault {
    type Checked = ((),);
}

/// `Counted` is `()` if a wrong number of parameters is a fault too.
pub fn signature<F: ?Sized, Counted, Route>(_: &F, _: Counted) -> Ranked<20, F, Counted, Route> {
    value()
}

pub trait Takes<Pointer> {}

macro_rules! takes {
    ($(($($parameter:ident)*))*) => {$(
        impl<F, R, $($parameter),*> Takes<fn($($parameter),*) -> R> for F where
            F: FnOnce($($parameter),*) -> R + ?Sized
        {
        }
    )*};
}

takes!(() (A B) (A B C) (A B C D) (A B C D E));

macro_rules! faults {
    ($([$($generics:tt)*] $ranked:ty => $fault:ty;)*) => {$(
        impl<$($generics)*> $ranked {
            pub fn fault(&self) -> Type<$fault> {
                value()
            }
        }
    )*};
}

faults! {
    ['a, F: FnOnce(&'a A) -> R + ?Sized, A: ?Sized, C, R] Ranked<20, F, C, (&'a A, R)> => NoFault;
    [F: FnOnce(*const A) -> R + ?Sized, A: ?Sized, C, R] Ranked<21, F, C, (*const A, R)> => NoFault;
    [F: FnOnce(A) -> R + ?Sized, A, C, R] Ranked<22, F, C, (A, R)> => fn(A);
    [F: Takes<Pointer> + ?Sized, Pointer] Ranked<23, F, (), Pointer> => Pointer;
    [F: ?Sized, C] Ranked<24, F, C, ()> => NoFault;
}
