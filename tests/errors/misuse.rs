use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch(fast)]
pub fn unknown_option(e: &Expr) -> bool {
    matches!(e, Neg(Zero))
}

#[deepmatch(tree, lazy)]
pub fn two_options() {}

#[deepmatch]
pub struct WrongItem;

#[deepmatch]
pub fn bad_view(e: &Expr) -> bool {
    matches!(e, Neg(view!(Zero)))
}

pub fn no_attribute(flag: bool) -> bool {
    matches!(flag, deepmatch::not!(true))
}

#[deepmatch]
pub fn no_pointer(e: &Expr) -> bool {
    matches!(e, Lit(deref!(0)))
}
