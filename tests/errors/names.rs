use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn missing(e: Expr) -> Box<Expr> {
    match e {
        Add(Zero, x) | Add(_, Zero) => x, //~ error: `x` is not bound in all patterns //~ fix: Add(_ => Add(x
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn twice(e: &Expr) -> bool {
    match e {
        Add(Lit(n), Lit(n)) if *n > 0 => true, //~ error: `n` is bound more than once
        //~ fix: Lit(n)) if => Lit(n2)) if n == n2 &&
        _ => false,
    }
}

#[deepmatch]
pub fn negated(e: &Expr) -> bool {
    matches!(e, Neg(not!(Lit(n))) if *n > 0) //~ error: `n` cannot be bound inside `not!`
    //~ fix: not!(Lit(n))) if *n > 0 => not!(Lit(_)))
}

#[deepmatch]
pub fn two_depths(e: Expr) -> Expr {
    match e {
        x @ Zero | Neg(x) => x, //~ error: same type expected `Expr` found `Box<Expr>` `deref!(name)`
        //~ fix: Neg(x) => Neg(deref!(x))
        other => other,
    }
}

#[deepmatch]
pub fn outer_name(pair: (u8, u8), x: u8) -> bool {
    match pair {
        (x, view!(|y| *y == x => true)) => x > 0, //~ warning: cannot see the `x` outer `x`
        _ => x > 0,
    }
}
