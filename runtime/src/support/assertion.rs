//! What assertions print, in the words of the standard library.

use core::fmt::{Arguments, Debug};

/// The arguments of a macro as text. Tokens that a procedural macro has looked at lose their spacing.
#[doc(hidden)]
#[macro_export]
macro_rules! __deepmatch_written {
    (expressions $($expression:expr),* $(,)?) => {
        [$($crate::__private::stringify!($expression)),*]
    };
    (condition $condition:expr $(,)?) => {
        $crate::__private::concat!("assertion failed: ", $crate::__private::stringify!($condition))
    };
    (pattern $value:expr, $pattern:pat $(if $guard:expr)? $(, $($message:tt)*)?) => {
        $crate::__private::stringify!($pattern $(if $guard)?)
    };
}

#[cold]
#[track_caller]
pub fn mismatch(left: &dyn Debug, right: &str, message: Option<Arguments<'_>>) -> ! {
    let (colon, message) = message.map_or(("", format_args!("")), |message| (": ", message));
    panic!(
        "assertion `left matches right` failed{colon}{message}\n  left: {left:?}\n right: {right}"
    )
}
