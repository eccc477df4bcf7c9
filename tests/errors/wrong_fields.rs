use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn too_few(e: Expr) -> Box<Expr> {
    match e {
        Neg(Add(x)) => x, //~ error: has 1 field has 2 fields //~ fix: Add(x) => Add(x, _)
        other => Box::new(other),
    }
}

#[deepmatch]
pub fn too_many(e: &Expr) -> u8 {
    match e {
        Neg(Zero, Lit(0)) => 0, //~ error: has 2 fields has 1 field //~ fix: , Lit(0) =>
        Neg(Lit(_)) => 1,
        _ => 2,
    }
}

#[deepmatch]
pub fn unknown(e: Expr) -> Box<Expr> {
    match e {
        If { test: Zero, than, .. } => than, //~ error: does not have a field named `than`
        //~ fix: than, .. => then: than, ..
        other => Box::new(other),
    }
}
