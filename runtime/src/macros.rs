//! The function-like macros. They hand `$crate` to the compiler, so they work under any crate name.
//!
//! `use deepmatch::*` makes each of them clash with a macro of the user's. So `all!` and `take!`,
//! which annotated code never looks up, exist only in the documentation.

#[doc(hidden)]
#[macro_export]
macro_rules! __deepmatch_misplaced {
    ($form:literal) => {
        ::core::concat!(
            "`",
            $form,
            "!` is a pattern: it needs `#[deepmatch]` or `deep!` around it, and no other macro \
             between"
        )
    };
}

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
        $crate::match_expansion::resume! { {} deep ($crate) () [] { $($expression)* } }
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
        $crate::match_expansion::resume! { {} explain ($crate) () [] { $($expression)* } }
    };
}

/// `deref!(p)` matches `p` against the target of exactly one pointer.
///
/// Other patterns look through pointers by themselves, so this is for binding what a pointer holds.
/// Like the other pattern forms, it needs no import.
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
        ::core::compile_error!($crate::__deepmatch_misplaced!("deref"))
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
    (@expected) => {};
    ($($pattern:tt)*) => {
        ::core::compile_error!($crate::__deepmatch_misplaced!("not"))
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
        ::core::compile_error!($crate::__deepmatch_misplaced!("view"))
    };
}

/// `all!(p, q, …)` matches what all its parts match, and binds what they bind.
///
/// ```
/// let route = deepmatch::deep!(match &vec!["api", "users", "7"] {
///     all!(["api", ..], [.., id], not!([_])) => Some(*id),
///     _ => None,
/// });
/// assert_eq!(route, Some("7"));
/// ```
#[cfg(doc)]
#[macro_export]
macro_rules! all {
    ($($pattern:tt)*) => {};
}

/// `take!(f => p)` tests as `p` does. Once its rule is chosen, the field goes to `f`, and the
/// bindings of `p` are taken from the result.
///
/// That moves or mutates beneath any pointer. Nothing is cloned unless `f` clones.
///
/// ```
/// use std::rc::Rc;
///
/// let name: String = deepmatch::deep!(match Rc::new(Some(String::from("ada"))) {
///     take!(Rc::unwrap_or_clone => Some(name)) => name,
///     None => String::new(),
/// });
/// assert_eq!(name, "ada");
/// ```
#[cfg(doc)]
#[macro_export]
macro_rules! take {
    ($($pattern:tt)*) => {};
}

/// Defines sets of named patterns, for `#[deepmatch(using(set))]`.
///
/// A use is replaced by its definition before anything is compiled. A set is imported and exported
/// like any item.
///
/// ```
/// enum Expr { Lit(i64), Add(Box<Expr>, Box<Expr>) }
///
/// deepmatch::patterns! {
///     arith {
///         Zero = Expr::Lit(0);
///         Sum(a, b) = Expr::Add(a, b) | Expr::Add(b, a);
///     }
/// }
///
/// #[deepmatch::deepmatch(using(arith))]
/// fn simplify(e: Expr) -> Expr {
///     match e {
///         Sum(x, Zero) => *x,
///         other => other,
///     }
/// }
///
/// let sum = Expr::Add(Box::new(Expr::Lit(0)), Box::new(Expr::Lit(7)));
/// assert!(matches!(simplify(sum), Expr::Lit(7)));
/// ```
#[macro_export]
macro_rules! patterns {
    ($($sets:tt)*) => {
        $crate::match_expansion::patterns! { $($sets)* }
    };
}

/// Panics unless the value matches the pattern, which looks through pointers. It needs no attribute.
///
/// The message shows the value and the pattern. A guard may follow the pattern, and then a format
/// string with its arguments.
///
/// ```
/// let words = vec![String::from("go"), String::from("north")];
/// deepmatch::assert_matches!(words, ["go", ref way] if way.len() > 2, "no direction");
/// ```
#[macro_export]
macro_rules! assert_matches {
    ($($arguments:tt)*) => {
        $crate::match_expansion::resume! { {} assert_matches ($crate) () [] { $($arguments)* } }
    };
}

/// [`assert_matches!`](crate::assert_matches!), where debug assertions are on.
///
/// ```
/// deepmatch::debug_assert_matches!(Some(Box::new(7)), Some(1..=9));
/// ```
#[macro_export]
macro_rules! debug_assert_matches {
    ($($arguments:tt)*) => {
        if ::core::cfg!(debug_assertions) {
            $crate::assert_matches!($($arguments)*)
        }
    };
}
