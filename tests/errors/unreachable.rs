use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn shadowed(e: &Expr) -> u8 {
    match e {
        Add(Lit(_), _) => 0,
        Add(Lit(0), Zero) => 1, //~ error: unreachable pattern rule 1 line 8
        Neg(Lit(0..=9) | Lit(5)) => 2, //~ error: unreachable pattern
        _ => 3,
    }
}

#[deepmatch]
pub fn by_types(e: &Option<Box<Option<Box<u8>>>>) -> u8 {
    match e {
        Some(Some(0..=127)) => 0,
        Some(None) | None => 1,
        Some(Some(128..=255)) => 2,
        Some(Some(_)) => 3, //~ error: unreachable pattern
    }
}

#[deepmatch]
pub fn catch_all(e: Option<Box<Result<u8, u8>>>) -> u8 {
    match e {
        Some(Ok(_) | Err(_) | _) => 0, //~ error: unreachable pattern
        None => 1,
        other => other.map_or(2, |_| 3), //~ error: unreachable pattern
    }
}

#[deepmatch]
pub fn permitted(e: &Expr) -> u8 {
    match e {
        Neg(_) => 0,
        #[allow(unreachable_patterns)]
        Neg(Zero) => 1,
        _ => 2,
    }
}

#[deepmatch]
pub fn contradiction(e: &Expr) -> u8 {
    match e {
        Neg(all!(Zero, Lit(_))) => 0, //~ error: unreachable pattern: no value can reach it
        _ => 1,
    }
}

#[deepmatch]
pub fn covered_by_two(e: &Expr) -> u8 {
    match e {
        Neg(Lit(0..=4)) => 0,
        Neg(Lit(5..=9)) => 1,
        Neg(Lit(4..=5)) => 2, //~ error: rule 1 and rule 2 together match all its values
        _ => 3,
    }
}

#[deepmatch]
pub fn covered_by_five(e: &Expr) -> u8 {
    match e {
        Neg(Lit(1)) => 1,
        Neg(Lit(2)) => 2,
        Neg(Lit(3)) => 3,
        Neg(Lit(4)) => 4,
        Neg(Lit(5)) => 5,
        Neg(Lit(1..=5)) => 6, //~ error: rule 1 rule 2 rule 3 and 2 more together match all its values
        _ => 0,
    }
}
