use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn missing(e: Expr) -> Box<Expr> {
    match e {
        Add(Zero, x) | Add(_, Zero) => x, //~ error: `x` is not bound in all patterns
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn twice(e: &Expr) -> bool {
    match e {
        Add(Lit(n), Lit(n)) if *n > 0 => true, //~ error: `n` is bound more than once
        //~ warning: unused variable `n`
        _ => false,
    }
}

#[deepmatch]
pub fn negated(e: &Expr) -> bool {
    matches!(e, Neg(not!(Lit(n))) if *n > 0) //~ error: `n` cannot be bound inside `not!`
}

#[deepmatch]
pub fn differing(e: &Expr) -> String {
    match e {
        Neg(Lit(x) | Name(x)) => x.to_string(), //~ error: mismatched types
        _ => String::new(),
    }
}
