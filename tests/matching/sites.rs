use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn if_let_leaves_the_value_to_its_else() {
    let unwrap = |e: Expr| if let Neg(Neg(inner)) = e { *inner } else { e };
    assert_eq!(unwrap(neg(neg(name("x")))), name("x"));
    assert_eq!(unwrap(neg(name("x"))), neg(name("x")));
}

#[test]
#[deepmatch]
fn while_let_peels_one_layer_at_a_time() {
    let mut e = neg(neg(neg(neg(neg(Lit(1))))));
    while let Neg(Neg(inner)) = e {
        e = *inner;
    }
    assert_eq!(e, neg(Lit(1)));
}

#[test]
#[deepmatch]
fn each_link_of_a_chain_sees_the_names_before_it() {
    let e = add(neg(Lit(2)), neg(name("x")));
    if let Add(Neg(Lit(n)), right) = &e
        && *n > 1
        && let Neg(Name(text)) = right
    {
        assert_eq!((*n, &**text), (2, "x"));
    } else {
        panic!();
    }
}

#[test]
#[deepmatch]
fn let_else_binds_in_the_enclosing_block() {
    fn text(e: Expr) -> Result<String, Expr> {
        let Neg(Name(text)) = e else { return Err(e) };
        #[cfg(test)]
        let Name(suffix) = Box::new(name("!")) else { panic!() };
        Ok(text + &suffix)
    }
    assert_eq!((text(neg(name("x"))), text(Lit(1))), (Ok("x!".into()), Err(Lit(1))));
}

#[test]
#[should_panic(expected = "assertion failed: matches!(neg(Lit(1)), Neg(Lit(0)))")]
#[deepmatch]
fn an_assertion_prints_the_condition_as_written() {
    assert!(matches!(neg(Lit(1)), Neg(Lit(0))));
}

#[test]
#[deepmatch]
fn arms_and_fields_can_be_conditional() {
    struct Flags {
        on: Box<bool>,
    }
    let arm = match (Flags { on: Box::new(true) }) {
        #[cfg(any())]
        Missing::Variant => 0,
        #[cfg(test)]
        Flags {
            on: true,
            #[cfg(any())]
                absent: 0,
        } => 1,
        _ => 2,
    };
    assert_eq!(arm, 1);
}

#[test]
fn fragments_keep_their_precedence_and_hygiene() {
    macro_rules! twice {
        ($sum:expr, $pattern:pat, $name:ident) => {{
            #[deepmatch]
            fn twice(e: &Expr) -> i64 {
                match e {
                    Add(Lit(n @ $pattern), Lit($name)) => $sum * 2 + n * 100 + $name * 1000,
                    _ => 0,
                }
            }
            twice
        }};
    }
    assert_eq!(twice!(1 + 2, 1 | 2, n)(&add(Lit(2), Lit(3))), 3206);
}

#[test]
#[deepmatch]
fn a_closure_looks_through_a_pointer_that_it_borrows() {
    let shared = std::rc::Rc::new(Lit(2));
    let scale = |by: i64| if let Lit(n) = shared { n * by } else { 0 };
    assert_eq!(([1, 5].map(scale), &*shared), ([2, 10], &Lit(2)));
}
