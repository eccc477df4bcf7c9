//! The function-like macros. They hand `$crate` to the compiler, so they work under any crate name.

/// Compiles the matches of one expression.
#[macro_export]
macro_rules! deep {
    ($($expression:tt)*) => {
        $crate::__private::deep! { $crate; $($expression)* }
    };
}

/// Yields an [`Explanation`](crate::Explanation) of how a match compiles.
#[cfg(feature = "explain")]
#[macro_export]
macro_rules! explain {
    ($($expression:tt)*) => {
        $crate::__private::explain! { $crate; $($expression)* }
    };
}

/// `deref!(p)` matches `p` against the target of exactly one pointer.
#[macro_export]
macro_rules! deref {
    ($($pattern:tt)*) => {
        $crate::__misplaced!("deref")
    };
}

/// `not!(p)` matches what `p` does not.
#[macro_export]
macro_rules! not {
    ($($pattern:tt)*) => {
        $crate::__misplaced!("not")
    };
}

/// `view!(f => p)` matches `p` against `f(&field)`.
#[macro_export]
macro_rules! view {
    ($($pattern:tt)*) => {
        $crate::__misplaced!("view")
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __misplaced {
    ($form:literal) => {
        ::core::compile_error!(::core::concat!(
            "`",
            $form,
            "!` is a pattern: use it in a `match`, `if let`, `while let`, `let … else` or ",
            "`matches!` under `#[deepmatch]` or `deep!`",
        ))
    };
}
