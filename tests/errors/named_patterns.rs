use deepmatch::{deepmatch, patterns};

include!("expr.in");

patterns! {
    arith {
        Sum(a, b) = Add(a, b) | Add(b, a);
        Nought = Lit(0);
        Wrapped(a) = Neg(a);
        Text = Lit("0");
    }

    logic {
        Nought = Zero;
    }

    faulty {
        Itself(a) = Neg(Itself(a)); //~ error: `Itself` is defined by itself
        Early = Neg(Late); //~ error: `Early` uses `Late` no cycle
        Late = Zero;
        Late = Lit(1); //~ error: `Late` is defined twice
        Unused(a) = Zero; //~ error: does not use `a`
        Quoted(n) = view!(|e: &Expr| format!("{n}") => ""); //~ error: `n` cannot stand inside a format string
        Hidden(e) = view!(|e: &Expr| 0 => 0); //~ error: `e` is a variable of this function too
        Positive(n) = Lit(n) if *n > 0; //~ error: cannot have a guard `view!`
        Loose = Neg(inner); //~ error: `inner` is not a parameter
    }

    doubling {
        Two(a) = Add(a, a);
        Four(a) = Two(Two(a));
        Sixteen(a) = Four(Four(a));
    }
}

#[deepmatch(using(arith))]
pub fn arity(e: &Expr) -> i64 {
    match e {
        Sum(Lit(n)) => *n, //~ error: `Sum(a, b)` takes 2 arguments, but is given 1
        _ => 0,
    }
}

#[deepmatch(using(arith, logic))]
pub fn two_sets(e: &Expr) -> bool {
    matches!(e, Neg(Nought)) //~ error: `Nought` is defined in both `arith` and `logic`
}

#[deepmatch(using(faulty))]
pub fn a_faulty_definition_is_reported_once(e: &Expr) -> bool {
    matches!(e, Itself(_) | Loose)
}

#[deepmatch(using(doubling))]
pub fn too_large(e: &Expr) -> bool {
    matches!(e, Sixteen(Sixteen(Sixteen(Sixteen(Zero))))) //~ error: more than 5000 nodes
}

#[deepmatch(using(arith))]
pub fn wrong_type(e: &Expr) -> bool {
    matches!(e, Neg(Text)) //~ error: expected `i64`, found `&str`
}

#[deepmatch(using(arith))]
pub fn redundant(e: &Expr) -> u8 {
    match e {
        Add(..) => 0,
        Sum(Nought, _) => 1, //~ error: unreachable pattern rule 1
        _ => 2,
    }
}

#[deepmatch(using(arith))]
pub const fn constant(e: &Expr) -> bool {
    matches!(e, Nought) //~ error: `Nought` cannot stand constant code //~ warning: unused variable
}

#[deepmatch]
pub mod outer {
    #[deepmatch(using(super::arith))] //~ error: `using` goes on the outermost
    pub fn inner() {}
}

#[deepmatch(using(arith))]
pub fn redundant_in_an_argument(e: &Expr) -> bool {
    matches!(e, Wrapped(Lit(1) | Lit(1))) //~ error: unreachable pattern earlier alternative
}
