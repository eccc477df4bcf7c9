//! The failure of `assert_matches!`, worded as that of the standard library.

use core::fmt::{Arguments, Debug};

#[cold]
#[track_caller]
pub fn mismatch(left: &dyn Debug, right: &str, message: Option<Arguments<'_>>) -> ! {
    let (colon, message) = message.map_or(("", format_args!("")), |message| (": ", message));
    panic!(
        "assertion `left matches right` failed{colon}{message}\n  left: {left:?}\n right: {right}"
    )
}
