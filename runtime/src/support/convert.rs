//! Turns the handle that a walk has reached into the binding that the user wrote.
//!
//! Moving out of an `Rc` and mutating through one fail here, so the message is here too.

use super::gate::{Dead, Live};
use super::{Move, Ref, impossible};

/// A conversion that has to be possible only in the branch that runs.
#[diagnostic::on_unimplemented(
    message = "cannot move or mutate through a shared pointer or a borrow",
    label = "this binding would be a `{Binding}`, but only a `{Self}` can be had here",
    note = "nothing can be moved out of an `Rc`, an `Arc`, a reference or a variable that a \
            closure borrows, and nothing is mutable behind a pointer without `DerefMut`",
    note = "bind with `ref`, or match on a shared reference"
)]
pub trait Binds<Token, M, Binding> {
    fn bind(handle: Self) -> Binding;
}

#[diagnostic::do_not_recommend]
impl<M, Handle, Binding> Binds<Dead, M, Binding> for Handle {
    fn bind(_: Handle) -> Binding {
        impossible()
    }
}

macro_rules! conversions {
    ($([$($generics:tt)*] $mode:ty, |$handle:ident: $from:ty| -> $to:ty $body:block)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Binds<Live, $mode, $to> for $from {
            #[inline(always)]
            fn bind($handle: $from) -> $to $body
        }
    )*};
}

conversions! {
    [M, T] M, |handle: T| -> T { handle }
    [T: Copy] Move, |handle: &T| -> T { *handle }
    [T: Copy] Move, |handle: &mut T| -> T { *handle }
    ['a, T: ?Sized] Ref, |handle: &'a mut T| -> &'a T { handle }
}

/// A handle on an `F` that can lend a `&F`.
pub trait Share<'k, F: ?Sized> {
    type Kept;
    type Borrow;
    fn share(self, keep: &'k mut Option<Self::Kept>) -> Self::Borrow;
}

/// A handle on an `F` that can lend a `&mut F`.
#[diagnostic::on_unimplemented(
    message = "cannot borrow as mutable through a shared pointer",
    label = "this binding would be a `&mut {F}`",
    note = "a pointer on the way here, such as an `Rc` or a `&`, does not implement `DerefMut`"
)]
pub trait Mutate<'k, F: ?Sized> {
    type Kept;
    type Borrow;
    fn mutate(self, keep: &'k mut Option<Self::Kept>) -> Self::Borrow;
}

macro_rules! lenders {
    ($name:ident::$method:ident -> &$($unique:ident)?: $($handle:ty),*) => {
        #[diagnostic::do_not_recommend]
        impl<'k, F: 'k> $name<'k, F> for F {
            type Kept = F;
            type Borrow = &'k $($unique)? F;

            #[inline(always)]
            fn $method(self, keep: &'k mut Option<F>) -> Self::Borrow {
                keep.insert(self)
            }
        }

        lenders!(@borrowed $name::$method -> &'a $($unique)? F: $($handle),*);
    };
    (@borrowed $name:ident::$method:ident -> $borrow:ty: $($handle:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, F: ?Sized> $name<'_, F> for $handle {
            type Kept = ();
            type Borrow = $borrow;

            #[inline(always)]
            fn $method(self, _: &mut Option<()>) -> $borrow {
                self
            }
        }
    )*};
}

lenders!(Share::share -> &: &'a F, &'a mut F);
lenders!(Mutate::mutate -> &mut: &'a mut F);
