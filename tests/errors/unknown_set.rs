use deepmatch::deepmatch;

include!("expr.in");

deepmatch::patterns! {
    arith {
        Nought = Lit(0);
    }
}

mod words {
    deepmatch::patterns! {
        pub(crate) names {
            Pi = Name("pi");
        }
    }
}

#[deepmatch(using(airth))] //~ error: cannot find `airth` //~ fix: airth => arith
pub fn is_nought(e: &Expr) -> bool {
    matches!(e, Neg(Nought))
}

#[deepmatch(using(arith, names))] //~ error: cannot find `names` //~ fix: names => words::names
impl Expr {
    pub fn is_known(&self) -> bool {
        matches!(self, Neg(Nought | Pi))
    }

    #[deepmatch(tree)]
    pub fn is_pi(e: &Self) -> bool {
        matches!(e, Pi)
    }
}

#[deepmatch(using(words::nmaes))] //~ error: find `nmaes` //~ fix: nmaes => names
pub trait Node {
    fn expr(&self) -> &Expr;

    fn is_minus_pi(&self) -> bool {
        matches!(self.expr(), Neg(Pi))
    }
}

pub fn caller(e: &Expr, node: &dyn Node) -> bool {
    is_nought(e) && e.is_known() && Expr::is_pi(e) && node.is_minus_pi()
}
