use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch(fast)] //~ error: unknown option `fast` `tree` //~ fix: fast => tree
pub fn unknown_option(e: &Expr) -> bool {
    matches!(e, Neg(Zero))
}

#[deepmatch(tree, lazy)] //~ error: `lazy` cannot go with `tree` //~ fix: , lazy =>
pub fn two_options() {}

#[deepmatch] //~ error: goes on a `fn` //~ fix: #[deepmatch] =>
pub struct WrongItem;

#[deepmatch]
pub fn bad_view(e: &Expr) -> bool {
    matches!(e, Neg(view!(Zero))) //~ error: expected `view!(function => pattern)`
    //~ fix: Zero => Box::as_ref => Zero
}

#[deepmatch]
pub fn bad_take(e: &Expr) -> bool {
    matches!(e, Neg(take!(Zero))) //~ error: expected `take!(function => pattern)`
    //~ fix: Zero => Box::as_ref => Zero
}

pub fn no_attribute(flag: bool) -> bool { //~ fix: pub => #[deepmatch] pub
    matches!(flag, deepmatch::not!(true)) //~ error: `not!` is a pattern needs `#[deepmatch]`
}

#[deepmatch]
pub fn no_pointer(e: &Expr) -> bool {
    matches!(e, Lit(deref!(0))) //~ error: `i64` cannot be dereferenced //~ fix: deref!(0) => 0
}
