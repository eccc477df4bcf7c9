//! Ordinary Rust compiles and behaves the same with the attribute as without it.

#![deny(warnings)]
#![allow(
    clippy::manual_unwrap_or,
    clippy::manual_unwrap_or_default,
    clippy::unit_arg,
    clippy::unnecessary_literal_unwrap
)]

/// Makes a test that runs `$code` under the attribute and without it, and compares what they log.
macro_rules! same {
    ($($(#[$attribute:meta])* fn $name:ident() $code:block)*) => {$(
        #[test]
        $(#[$attribute])*
        fn $name() {
            fn native() $code
            #[deepmatch::deepmatch]
            fn deep() $code
            let expected = crate::log::of(native);
            assert!(!expected.is_empty());
            assert_eq!(crate::log::of(deep), expected);
        }
    )*};
}

mod closures;
mod control;
mod drops;
#[cfg(has_if_let_guards)]
mod if_let_guards;
mod inference;
mod log;
mod names;
mod places;
