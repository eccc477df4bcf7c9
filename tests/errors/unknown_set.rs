use deepmatch::deepmatch;

include!("expr.in");

deepmatch::patterns! {
    arith {
        Nought = Lit(0);
    }
}

#[deepmatch(using(airth))] //~ error: cannot find `airth` //~ fix: airth => arith
pub fn is_nought(e: &Expr) -> bool {
    matches!(e, Neg(Nought))
}
