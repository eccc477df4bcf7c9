//! The function-like macros. They hand `$crate` to the compiler, so they work under any crate name.

/// Does for one expression what [`#[deepmatch]`](macro@crate::deepmatch) does for an item.
///
/// The outermost `match` may also write ML's `x as p` for `x @ p`.
///
/// ```
/// let words = vec![String::from("go"), String::from("north")];
/// let direction = deepmatch::deep!(match &words {
///     ["go", way as ("north" | "south")] => Some(way),
///     _ => None,
/// });
/// assert_eq!(direction, Some(&words[1]));
/// ```
#[macro_export]
macro_rules! deep {
    ($($expression:tt)*) => {
        $crate::__private::deep! { $crate; $($expression)* }
    };
}

/// Yields an [`Explanation`](crate::Explanation) of how a match compiles.
///
/// The match is not run, and nothing that it names has to exist.
///
/// ```
/// let explanation = deepmatch::explain!(
///     #[deepmatch(backtrack)]
///     match e {
///         Add(Zero, x) | Add(x, Zero) => x,
///         other => other,
///     }
/// );
/// assert_eq!((explanation.strategy, explanation.switches), ("backtrack", 3));
/// ```
#[cfg(feature = "explain")]
#[macro_export]
macro_rules! explain {
    ($($expression:tt)*) => {
        $crate::__private::explain! { $crate; $($expression)* }
    };
}

/// `deref!(p)` matches `p` against the target of exactly one pointer.
///
/// Other patterns look through pointers by themselves, so this is for binding what a pointer holds.
/// Like [`not!`](crate::not!) and [`view!`](crate::view!), it needs no import.
///
/// ```
/// let n: u8 = deepmatch::deep!(match Some(Box::new(7)) {
///     Some(deref!(n)) => n,
///     None => 0,
/// });
/// assert_eq!(n, 7);
/// ```
#[macro_export]
macro_rules! deref {
    ($($pattern:tt)*) => {
        $crate::__misplaced!("deref")
    };
}

/// `not!(p)` matches what `p` does not.
///
/// It counts in the checks for missing and redundant rules. `p` may not bind names.
///
/// ```
/// let is_filled = deepmatch::deep!(match Some(vec![1]) {
///     Some(not!([])) => true,
///     Some([]) | None => false,
/// });
/// assert!(is_filled);
/// ```
#[macro_export]
macro_rules! not {
    ($($pattern:tt)*) => {
        $crate::__misplaced!("not")
    };
}

/// `view!(f => p)` matches `p` against `f(&field)`.
///
/// `f` is any function or closure, and may return a reference or a value. The same view at the same
/// position is called at most once, and only if a rule needs it, so it should be pure.
///
/// ```
/// let port = deepmatch::deep!(match Some(String::from("8080")) {
///     Some(view!(str::parse::<u16> => Ok(port @ 1024..))) => port,
///     _ => 80,
/// });
/// assert_eq!(port, 8080);
/// ```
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
