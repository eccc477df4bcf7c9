//! Makes `use deepmatch::not` count as used, although the attribute takes `not!` out of the code.
//!
//! A hidden trait has the name of each pattern form, so the same `use` imports it. An expansion
//! calls a method that this trait has if it is in scope, and that `Imports` has itself otherwise.

pub struct Imports;

macro_rules! pattern_forms {
    ($($form:ident: $method:ident),*) => {$(
        #[doc(hidden)]
        #[allow(non_camel_case_types)]
        pub trait $form: Sized {
            fn $method(self) {}
        }

        impl $form for Imports {}

        impl Imports {
            pub fn $method(&self) {}
        }
    )*};
}

pattern_forms!(all: uses_all, deref: uses_deref, not: uses_not, take: uses_take, view: uses_view);
