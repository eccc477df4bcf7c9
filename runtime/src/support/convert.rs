//! Turns the handle that a walk has reached into the binding that the user wrote.
//!
//! Moving out of an `Rc` and mutating through one fail here, so the messages are here too.

use super::gate::{Dead, Live};
use super::{Move, Mut, Ref, impossible};

/// A conversion that has to be possible only in the branch that runs.
pub trait Binds<M, Handle, Binding> {
    fn bind(handle: Handle) -> Binding;
}

impl<M, Handle, Binding> Binds<M, Handle, Binding> for Dead {
    fn bind(_: Handle) -> Binding {
        impossible()
    }
}

macro_rules! binds {
    ($($mode:ty: $conversion:ident),*) => {$(
        impl<Handle: $conversion<Binding>, Binding> Binds<$mode, Handle, Binding> for Live {
            #[inline(always)]
            fn bind(handle: Handle) -> Binding {
                handle.convert()
            }
        }
    )*};
}

binds!(Move: MoveOut, Ref: Reborrow, Mut: Reborrow);

#[diagnostic::on_unimplemented(
    message = "cannot move a `{Binding}` out of a value that is shared or borrowed",
    label = "this binding would move it",
    note = "only a `Copy` value can leave an `Rc`, an `Arc`, a reference or a variable captured by a \
            closure that is not `move`",
    note = "borrow it with `ref`, or match on a reference"
)]
pub trait MoveOut<Binding> {
    fn convert(self) -> Binding;
}

#[diagnostic::on_unimplemented(
    message = "cannot borrow as mutable through a shared pointer",
    label = "this binding would be a `{Binding}`",
    note = "a pointer on the way here, such as an `Rc` or an `Arc`, does not implement `DerefMut`",
    note = "bind with `ref`, or match on a shared reference"
)]
pub trait Reborrow<Binding> {
    fn convert(self) -> Binding;
}

macro_rules! conversions {
    ($($name:ident[$($generics:tt)*] |$handle:ident: $from:ty| -> $to:ty $body:block)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $name<$to> for $from {
            #[inline(always)]
            fn convert(self) -> $to {
                let $handle = self;
                $body
            }
        }
    )*};
}

conversions! {
    MoveOut[T] |handle: T| -> T { handle }
    MoveOut[T: Copy] |handle: &T| -> T { *handle }
    MoveOut[T: Copy] |handle: &mut T| -> T { *handle }
    Reborrow[T] |handle: T| -> T { handle }
    Reborrow['a, T: ?Sized] |handle: &'a mut T| -> &'a T { handle }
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
