//! Where sets of named patterns are defined, and how they are imported.

use deepmatch::{deep, deepmatch};

use crate::expr::*;

mod vocabulary {
    deepmatch::patterns! {
        /// Its names resolve in any module.
        pub(crate) literals {
            Zero = crate::expr::Expr::Lit(0);
        }
        pub(super) operators {
            Twice(x) = Neg(Neg(x));
        }
        #[cfg(any())]
        pub(super) operators {
            Twice(x) = Absent(x);
        }
    }
}

use vocabulary::literals;

#[test]
#[deepmatch(using(literals, vocabulary::operators))]
fn the_uses_of_two_sets_nest() {
    assert!(matches!(neg(neg(Lit(0))), Twice(Zero)));
    assert!(!matches!(neg(neg(Lit(1))), Twice(Zero)));
}

#[test]
fn a_set_may_be_defined_or_renamed_in_a_function() {
    use crate::sets::vocabulary::literals as numbers;
    deepmatch::patterns! { calls { Constant(f) = Call(f, []); } }

    #[deepmatch(using(calls, numbers))]
    fn is_trivial(e: &Expr) -> bool {
        matches!(e, Constant("nil") | Zero)
    }
    assert_eq!([call("nil", []), Lit(0), Lit(1)].each_ref().map(is_trivial), [true, true, false]);
}

#[deepmatch(using(literals))]
mod zeros {
    pub fn is_zero(e: &super::Expr) -> bool {
        matches!(e, Zero)
    }
}

#[test]
fn a_module_may_use_a_set() {
    assert!(zeros::is_zero(&Lit(0)) && !zeros::is_zero(&Lit(1)));
}

trait Simplify {
    #[deepmatch(using(literals))]
    fn or_zero(e: Option<&Expr>) -> bool {
        matches!(e, None | Some(Zero))
    }

    fn simplified(self) -> Self;
}

impl Simplify for Expr {
    #[deepmatch(using(vocabulary::operators))]
    fn simplified(self) -> Self {
        match self {
            Twice(x) => x.simplified(),
            other => other,
        }
    }
}

#[deepmatch(using(literals))]
impl Expr {
    #[deepmatch(backtrack)]
    fn is_negated_zero(&self) -> bool {
        matches!(self, Neg(Zero))
    }
}

#[test]
fn methods_may_use_a_set() {
    assert_eq!(neg(neg(Lit(1))).simplified(), Lit(1));
    assert!(Expr::or_zero(Some(&Lit(0))) && neg(Lit(0)).is_negated_zero());
}

#[test]
fn deep_takes_its_sets_from_the_match() {
    let (e, fallback) = (neg(neg(name("x"))), Lit(9));
    let inner = deep!(
        #[deepmatch(using(literals, vocabulary::operators))]
        match e {
            Twice(Zero) => fallback,
            Twice(x) => *x,
            other => other,
        }
    );
    assert_eq!(inner, name("x"));
}

#[test]
#[deepmatch(using(literals, vocabulary::operators))]
fn a_use_may_stand_in_an_arm_with_a_cfg() {
    let arm = match neg(neg(Lit(0))) {
        #[cfg(any())]
        Twice(Zero) => 0,
        #[cfg(test)]
        Twice(Zero) => 1,
        _ => 2,
    };
    assert_eq!(arm, 1);
}

#[test]
fn deep_may_have_both_sets_and_arms_with_a_cfg() {
    let (e, one) = (neg(Lit(0)), 1);
    let arm = deep!(
        #[deepmatch(using(literals))]
        match e {
            #[cfg(any())]
            Neg(Zero) => 0,
            #[cfg(test)]
            Neg(Zero) => one,
            _ => 2,
        }
    );
    assert_eq!(arm, 1);
}

#[test]
fn a_macro_may_write_a_set_and_its_use() {
    macro_rules! is {
        ($value:expr, $pattern:pat) => {{
            deepmatch::patterns! { given { Given = $pattern; } }
            deep!(
                #[deepmatch(using(given))]
                match $value {
                    Neg(Given) => true,
                    _ => false,
                }
            )
        }};
    }
    assert!(is!(neg(Lit(1)), Lit(0) | Lit(1)) && !is!(neg(Lit(1)), Name(_)));
}
