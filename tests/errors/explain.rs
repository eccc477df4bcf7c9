use deepmatch::explain;

include!("expr.in");

pub fn no_match(e: &Expr) {
    explain!(matches!(e, Neg(Zero))); //~ error: `explain!` takes a `match`
    //~ fix: matches!(e, Neg(Zero)) => match e { Neg(Zero) => true, _ => false }
}

#[allow(unused_macros)]
macro_rules! negated {
    ($inner:pat) => {
        Neg($inner)
    };
}

pub fn pattern_macro_that_binds(e: &Expr) {
    explain!(match e { //~ error: leaves this match to rustc
        negated!(_inner) => true, //~ fix: negated! => Neg
        _ => false,
    });
}
