use std::rc::Rc;

use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn by_value_moves_out_of_boxes_at_any_depth() {
    fn simplify(e: Expr) -> Expr {
        match e {
            Add(Lit(0), x) | Add(x, Lit(0)) | Neg(Neg(x)) => *x,
            Add(Name(mut a), Neg(Name(b))) => {
                a.push_str(&b);
                Name(a)
            }
            other => other,
        }
    }
    assert_eq!(simplify(add(name("x"), Lit(0))), name("x"));
    assert_eq!(simplify(neg(neg(name("x")))), name("x"));
    assert_eq!(simplify(add(name("a"), neg(name("b")))), name("ab"));
    assert_eq!(simplify(Lit(3)), Lit(3));
}

#[test]
#[deepmatch]
fn by_mut_binds_disjoint_parts() {
    fn swap(e: &mut Expr) {
        match e {
            Add(Lit(a), Neg(Lit(b))) => std::mem::swap(a, b),
            Neg(inner) => **inner = Lit(0),
            _ => {}
        }
        *e = neg(e.clone());
    }
    let mut e = add(Lit(1), neg(Lit(2)));
    swap(&mut e);
    assert_eq!(e, neg(add(Lit(2), neg(Lit(1)))));
    swap(&mut e);
    assert_eq!(e, neg(neg(Lit(0))));
}

#[test]
#[deepmatch]
fn copies_and_borrows_leave_the_value_whole() {
    let mut e = add(Lit(1), neg(name("x")));
    match e {
        Add(Lit(n), Neg(Name(ref mut text))) => text.push_str(&n.to_string()),
        Add(ref left, _) => assert_eq!(**left, Lit(9)),
        _ => panic!(),
    }
    assert_eq!(e, add(Lit(1), neg(name("x1"))));
}

#[test]
#[deepmatch]
fn a_copy_leaves_an_rc_and_a_type_with_drop() {
    struct Loud(Box<Option<u8>>);
    impl Drop for Loud {
        fn drop(&mut self) {}
    }
    let (shared, loud) = (Rc::new(neg(Lit(4))), Loud(Box::new(Some(5))));
    let Neg(Lit(n)) = shared else { panic!() };
    let Loud(Some(m)) = loud else { panic!() };
    assert_eq!((n, m, Rc::strong_count(&shared), *loud.0), (4, 5, 1, Some(5)));
}

#[test]
#[deepmatch]
fn one_rule_can_move_copy_and_borrow() {
    let value = (Box::new(name("a")), Rc::new(Lit(2)), Box::new(name("c")));
    match value {
        (Name(a), Lit(b), Name(ref c)) => {
            assert_eq!((a, b, c), ("a".to_owned(), 2, &"c".to_owned()))
        }
        _ => panic!(),
    }
}

#[test]
#[deepmatch]
fn names_inside_a_borrow_stand_beside_a_move() {
    match (neg(Lit(1)), name("x")) {
        (Neg(ref whole @ Lit(ref n)), Name(text)) => {
            assert_eq!((&**whole, *n, text), (&Lit(1), 1, "x".into()))
        }
        _ => panic!(),
    }
}

#[test]
#[deepmatch]
fn each_part_of_a_tuple_has_its_own_mode() {
    let (shared, mut unique, owned) = (neg(Lit(1)), neg(Lit(2)), neg(name("x")));
    match (&shared, &mut unique, owned) {
        (Neg(Lit(a)), Neg(Lit(b)), Neg(Name(c))) => *b += *a + c.into_bytes().len() as i64,
        _ => panic!(),
    }
    assert_eq!(unique, neg(Lit(4)));
}

#[test]
#[deepmatch]
fn a_borrow_for_one_rule_does_not_bind_the_others() {
    fn literal(e: &mut Expr) -> &mut i64 {
        if let Neg(Lit(n)) = e {
            return n;
        }
        *e = Lit(0);
        match *e {
            Lit(ref mut n) => n,
            _ => unreachable!(),
        }
    }
    assert_eq!((*literal(&mut neg(Lit(3))), *literal(&mut name("x"))), (3, 0));
}

#[test]
#[deepmatch]
fn a_borrow_through_a_local_reference_outlives_it() {
    fn first(all: &[Expr]) -> Option<&i64> {
        let first = all.first();
        let Some(Neg(Lit(ref n))) = first else { return None };
        Some(n)
    }
    assert_eq!(first(&[neg(Lit(3))]), Some(&3));
}

#[test]
#[deepmatch]
fn a_temporary_can_be_taken_apart() {
    struct Token {
        value: Expr,
    }
    let next = || Token { value: neg(name("x")) };
    let text: String = match next().value {
        Neg(Name(text)) => text,
        _ => String::new(),
    };
    assert_eq!(text, "x");
}
