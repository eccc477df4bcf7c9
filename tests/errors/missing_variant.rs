use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn nested(e: &Expr) -> u8 {
    match e { //~ error: non-exhaustive Add( Neg( Lit(_)), _)` not covered
        Add(Neg(Name(_) | Neg(_) | Add(..) | If { .. } | Zero), _) => 0,
        Add(Lit(_) | Name(_) | Add(..) | If { .. } | Zero, _) => 1,
        Lit(_) | Name(_) | Neg(_) | If { .. } | Zero => 2, //~ fix: Zero => Zero | Add(Neg(Lit(_)), _)
    }
}

#[deepmatch]
pub fn flat(e: Box<Expr>) -> u8 {
    match e { //~ error: non-exhaustive Zero` not covered
        Lit(_) | Name(_) | Neg(_) | Add(..) | If { .. } => 0, //~ fix: Lit(_) => Zero | Lit(_)
    }
}

#[deepmatch]
pub fn range<T>(pair: (T, Option<Box<u8>>)) -> u8 {
    match pair.1 { //~ error: non-exhaustive Some(100 not covered
        Some(0..=99 | 101..) => 0,
        None => 1, //~ fix: None => None | Some(100)
    }
}

#[deepmatch]
pub fn offered_as_a_fix(e: &Expr) -> u8 {
    match e { //~ error: non-exhaustive `Expr::Zero` not covered Expr::Zero => todo!()
        Neg(Zero) => 1,
        Lit(_) | Name(_) | Neg(_) | Add(..) | If { .. } => 0, //~ fix: Lit(_) => Zero | Lit(_)
    }
}
