//! What a binding asks of the field that it stands for. rustc names these traits in its errors.
//!
//! Only expansions use them, and their items may change in any release.

use crate::__private::typing::modes::Mode;
pub use crate::__private::views::View;
use crate::__private::{Field, Type};

/// A second choice for every type. With only one, rustc would infer the binding's type from it, and
/// report a mismatch in place of these messages.
#[doc(hidden)]
#[allow(missing_debug_implementations)]
pub struct Decoy<T>(T);

/// Declares the same conversions under several names, since each trait has one message.
macro_rules! conversions {
    ($($(#[$attribute:meta])* $name:ident;)*) => {$(
        $(#[$attribute])*
        pub trait $name<Binding>: Sized {
            #[doc(hidden)]
            fn convert(self) -> Binding;

            #[doc(hidden)]
            #[inline]
            fn bind<'a, M, F: ?Sized>((handle, _): (Self, Field<M, F>)) -> Binding
            where
                M: Mode<'a, F, Binding = Binding>,
            {
                handle.convert()
            }
        }

        conversions!(@impl $name [T] |handle: T| -> T { handle });
        conversions!(@impl $name [T] |handle: T| -> Decoy<T> { Decoy(handle) });
        conversions!(@impl $name [T: Copy] |handle: &T| -> T { *handle });
        conversions!(@impl $name [T: Copy] |handle: &mut T| -> T { *handle });
        conversions!(@impl $name ['a, T: ?Sized] |handle: &'a mut T| -> &'a T { handle });
    )*};
    (@impl $name:ident [$($generics:tt)*] |$handle:ident: $from:ty| -> $to:ty $body:block) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $name<$to> for $from {
            #[inline]
            fn convert(self) -> $to {
                let $handle = self;
                $body
            }
        }
    };
}

conversions! {
    /// The binding can be moved, copied or borrowed out of what leads to it.
    #[diagnostic::on_unimplemented(
        message = "cannot move or mutate through a shared pointer or a borrow",
        label = "this binding would be a `{Binding}`, but only a `{Self}` can be had here",
        note = "to read it, write `ref` before the name",
        note = "to move or change it, say how to open the pointer, as in \
                `take!(Rc::unwrap_or_clone => …)` or `take!(Rc::make_mut => …)`"
    )]
    Movable;

    /// The same for a variable that a closure borrows.
    #[diagnostic::on_unimplemented(
        message = "cannot move out of a variable that this closure borrows",
        label = "this binding would be a `{Binding}`, but only a `{Self}` can be had here",
        note = "write `move` before the closure or block, or `ref` before the name"
    )]
    Captured;

    /// The same for a name whose value another name stands for too.
    #[diagnostic::on_unimplemented(
        message = "cannot move a value twice, or borrow it as mutable more than once",
        label = "this binding would be a `{Binding}`, but another has all or part of its value",
        note = "write `_` for one of the two names, or use this one in the guard alone"
    )]
    Overlapping;
}

/// Every alternative binds a name at the same type.
#[diagnostic::on_unimplemented(
    message = "mismatched types: a name must have the same type in all alternatives",
    label = "expected `{First}` as in the first alternative, found `{Self}`",
    note = "where one is a pointer to the other, `deref!(name)` binds what the pointer holds"
)]
pub trait SameType<First>: Sized {
    #[doc(hidden)]
    fn same(pair: (Type<First>, Self)) -> First;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T> SameType<T> for T {
    #[inline]
    fn same((_, value): (Type<T>, T)) -> T {
        value
    }
}
