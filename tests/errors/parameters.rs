use deepmatch::{deepmatch, patterns};

include!("expr.in");

#[allow(unused_macros)]
macro_rules! negated {
    ($inner:pat) => {
        Neg($inner)
    };
}

patterns! {
    arith {
        Nought = Lit(0);
        Sum(a, a) = Add(a, _); //~ error: `Sum` has two parameters named `a` //~ fix: a, a => a
        Minus(a) = negated!(a); //~ error: a parameter cannot stand inside another macro
        //~ fix: negated! => Neg
        Called(text) = Name(ref text); //~ error: write `ref` and `mut` in the argument
        //~ fix: ref text => text
        Counter(n) = Lit(mut n); //~ error: write `ref` and `mut` in the argument //~ fix: mut n => n
    }
}

#[deepmatch(using(arith))]
pub fn needless_argument(e: &Expr) -> bool {
    matches!(e, Neg(Nought(_))) //~ error: `Nought` takes no arguments, but is given 1
    //~ fix: Nought(_) => Nought
}
