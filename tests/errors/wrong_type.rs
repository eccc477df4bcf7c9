use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn alone(e: Expr) -> Box<Expr> {
    match e {
        Neg(Some(x)) => x, //~ error: mismatched types
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn literal(e: &Expr) -> u8 {
    match e {
        Neg(Lit("zero")) => 0, //~ error: mismatched types
        _ => 1,
    }
}

#[deepmatch]
pub fn after_right_ones(e: &Expr) -> u8 {
    match e {
        Neg(Zero) => 0,
        Neg(Some(_)) => 1, //~ error: mismatched types
        _ => 2,
    }
}

#[deepmatch]
pub fn before_right_ones(e: &Expr) -> u8 {
    match e {
        Neg(0) => 0, //~ error: mismatched types
        Neg(Zero) => 1,
        Neg(Lit(1)) => 2,
        _ => 3,
    }
}

#[deepmatch]
pub fn slice(e: &Expr) -> u8 {
    match e {
        Neg([Zero, _]) => 0, //~ error: expected `Box<Expr>`, found `&[_]`
        _ => 1,
    }
}

#[deepmatch]
pub fn arms(e: &Expr) {
    let _ = match e {
        Neg(Lit(n)) => *n,
        Neg(Name(text)) => text.as_str(), //~ error: arms have incompatible types
        _ => 0,
    };
}
