use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub const fn constant(n: Option<u8>) -> bool { //~ fix: pub const => pub
    matches!(n, Some(not!(0))) //~ error: `not!` cannot stand constant code
}

#[deepmatch]
pub fn skipped(e: &Expr) -> i64 {
    #[deepmatch(skip)] //~ fix: #[deepmatch(skip)] =>
    match e {
        Lit(view!(|n| n.checked_neg() => Some(negated))) => negated, //~ error: `view!` `skip`
        _ => 0,
    }
}

#[deepmatch]
pub const fn plain_let(pair: (u8, u8)) -> u8 { //~ fix: pub const => pub
    let all!((a, _), (_, b)) = pair; //~ error: `all!` constant code
    a + b
}

macro_rules! logged {
    ($value:expr) => {
        (stringify!($value), $value)
    };
}

#[deepmatch]
pub fn in_another_macro(e: &Expr) -> (&str, bool) {
    logged!(matches!(e, Neg(Lit(0)))) //~ error: expected `Box<Expr>`, found `Expr`
    //~ fix: matches!(e, Neg(Lit(0))) => deepmatch::deep!(matches!(e, Neg(Lit(0))))
}
