use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn missing(e: Expr) -> Box<Expr> {
    match e {
        Add(Zero, x) | Add(_, Zero) => x,
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn twice(e: &Expr) -> bool {
    match e {
        Add(Lit(n), Lit(n)) if *n > 0 => true,
        _ => false,
    }
}

#[deepmatch]
pub fn negated(e: &Expr) -> bool {
    matches!(e, Neg(not!(Lit(n))) if *n > 0)
}

#[deepmatch]
pub fn differing(e: &Expr) -> String {
    match e {
        Neg(Lit(x) | Name(x)) => x.to_string(),
        _ => String::new(),
    }
}
