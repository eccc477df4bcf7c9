use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn too_few(e: Expr) -> Box<Expr> {
    match e {
        Neg(Add(x)) => x,
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn too_many(e: &Expr) -> u8 {
    match e {
        Neg(Zero, Lit(0)) => 0,
        Neg(Lit(_)) => 1,
        _ => 2,
    }
}

#[deepmatch]
pub fn unknown(e: Expr) -> Box<Expr> {
    match e {
        If { test: Zero, than, .. } => than,
        other => Box::new(other),
    }
}
