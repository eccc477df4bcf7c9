use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn unit(e: &Expr) -> u8 {
    match e {
        Neg(Zreo) => 0, //~ error: cannot find `Zreo` //~ fix: Zreo => Zero
        Neg(Lit(_)) => 1,
        _ => 2,
    }
}

#[deepmatch]
pub fn with_fields(e: Expr) -> Box<Expr> {
    match e {
        Neg(Ad(Zero, x)) => x, //~ error: cannot find `Ad` //~ fix: Ad => Add
        other => Box::new(other),
    }
}

#[allow(non_upper_case_globals)]
const limit: i64 = 9;

#[deepmatch]
pub fn lowercase_constant(e: Expr) -> u8 {
    match e {
        Neg(Lit(limit)) => 0, //~ error: `limit` is interpreted as a constant
        //~ fix: limit => self::limit
        _ => 1,
    }
}
