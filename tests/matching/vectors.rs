use std::rc::Rc;

use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn lengths_and_ends_are_matched_on_a_vec() {
    let arm = |v: &Vec<u8>| match v {
        [] => (0, 0, 0),
        [only] => (1, *only, 0),
        [0, .., last] => (2, *last, 0),
        [first, middle @ .., 9] => (3, *first, middle.len()),
        [_, _, rest @ ..] => (4, 0, rest.len()),
    };
    let values = [vec![], vec![5], vec![0, 9], vec![1, 2, 3, 9], vec![1, 2, 3]];
    assert_eq!(values.each_ref().map(arm), [(0, 0, 0), (1, 5, 0), (2, 9, 0), (3, 1, 2), (4, 0, 1)]);
}

#[test]
#[deepmatch]
fn an_array_keeps_its_length() {
    let (first, rest): (String, [String; 2]) = match Box::new(["a", "b", "c"].map(String::from)) {
        [first, rest @ ..] => (first, rest),
    };
    assert_eq!((first, rest), ("a".into(), ["b".into(), "c".into()]));
    let both = |pair: Rc<[bool; 2]>| match pair {
        [true, true] => true,
        [false, _] | [_, false] => false,
    };
    assert!(both(Rc::new([true, true])) && !both(Rc::new([true, false])));
}

#[test]
#[deepmatch]
fn elements_can_be_changed() {
    let mut e = call("f", [Lit(1), Lit(2), Lit(3)]);
    if let Call("f", [Lit(first), middle @ .., Lit(last)]) = &mut e {
        std::mem::swap(first, last);
        middle[0] = Lit(0);
    }
    assert_eq!(e, call("f", [Lit(3), Lit(0), Lit(1)]));
}

#[test]
#[deepmatch]
fn elements_move_out_of_a_vec_and_the_rest_stays_a_vec() {
    let concatenate = |e: Expr| match e {
        Call("cat", [Name(a), Name(b), rest @ ..]) if rest.len() < 2 => {
            let mut rest: Vec<Expr> = rest;
            rest.insert(0, Name(a + &b));
            call("cat", rest)
        }
        other => other,
    };
    assert_eq!(
        concatenate(call("cat", [name("a"), name("b"), Lit(1)])),
        call("cat", [name("ab"), Lit(1)])
    );
    let long = call("cat", [name("a"), name("b"), Lit(1), Lit(2)]);
    assert_eq!(concatenate(long.clone()), long);
}

#[test]
#[deepmatch]
fn every_element_of_a_boxed_slice_is_dropped_once() {
    let counter = Rc::new(());
    let elements: Box<[(u8, Rc<()>)]> = (0..6).map(|n| (n, counter.clone())).collect();
    match elements {
        [first, _, middle @ .., last] => {
            assert_eq!(
                (first.0, middle.iter().map(|it| it.0).collect(), last.0),
                (0, vec![2, 3, 4], 5)
            );
            assert_eq!(Rc::strong_count(&counter), 7);
        }
        _ => panic!(),
    }
    assert_eq!(Rc::strong_count(&counter), 1);
}

#[test]
#[deepmatch]
fn ranges_with_an_open_end_stand_in_slices() {
    let arm = |v: Vec<u8>| match v {
        [(9..), ..] => 0,
        [..=1] => 1,
        _ => 2,
    };
    assert_eq!([vec![9, 0], vec![1], vec![2]].map(arm), [0, 1, 2]);
}
