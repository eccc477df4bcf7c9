use deepmatch::{deepmatch, patterns};

include!("expr.in");

patterns! {
    arith {
        Nought = Lit(0);
    }
}

#[deepmatch(using(arith))] //~ error: cannot parse this item
pub fn trait_object_without_dyn(e: &Expr) -> bool {
    #[cfg(any())]
    let _: &Fn() -> u8 = &|| 0; //~ fix: &Fn => &dyn Fn
    matches!(e, Zero)
}
