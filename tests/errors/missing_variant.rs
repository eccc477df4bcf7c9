use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn nested(e: &Expr) -> u8 {
    match e {
        Add(Neg(Name(_) | Neg(_) | Add(..) | If { .. } | Zero), _) => 0,
        Add(Lit(_) | Name(_) | Add(..) | If { .. } | Zero, _) => 1,
        Lit(_) | Name(_) | Neg(_) | If { .. } | Zero => 2,
    }
}

#[deepmatch]
pub fn flat(e: Box<Expr>) -> u8 {
    match e {
        Lit(_) | Name(_) | Neg(_) | Add(..) | If { .. } => 0,
    }
}

#[deepmatch]
pub fn range<T>(pair: (T, Option<Box<u8>>)) -> u8 {
    match pair.1 {
        Some(0..=99 | 101..) => 0,
        None => 1,
    }
}
