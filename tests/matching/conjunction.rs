//! `all!`

use crate::expr::*;
use crate::strategies::under_every_strategy;

struct Person {
    name: String,
    friends: Vec<String>,
}

under_every_strategy!(
    #[test]
    #[deepmatch]
    fn every_part_has_to_match() {
        let arm = |n: Box<u8>| match n {
            all!(0..=9, 5..=20, not!(7)) => 0,
            all!(view!(|n: &u8| n % 2 => 0), 100..) => 1,
            _ => 2,
        };
        assert_eq!([5, 7, 4, 10, 100, 101].map(|n| arm(Box::new(n))), [0, 2, 2, 2, 1, 2]);
    }

    #[test]
    #[deepmatch]
    fn parts_may_borrow_one_element() {
        let ends = |numbers: &Vec<u8>| match numbers {
            all!([first, ..], [.., last]) => Some((*first, *last)),
            [] => None,
        };
        assert_eq!(
            [&vec![], &vec![1], &vec![1, 2, 3]].map(ends),
            [None, Some((1, 1)), Some((1, 3))]
        );
    }

    #[test]
    #[deepmatch]
    fn parts_move_different_fields() {
        let all!(Add(Name(left), _), Add(_, right)) = add(name("x"), Lit(1)) else { panic!() };
        assert_eq!((left, right), (String::from("x"), Box::new(Lit(1))));
    }

    #[test]
    #[deepmatch]
    fn parts_mutate_different_fields() {
        let mut e = neg(add(Lit(1), Lit(2)));
        if let all!(Neg(Add(Lit(a), _)), Neg(Add(_, Lit(b)))) = &mut e {
            std::mem::swap(a, b);
        }
        assert_eq!(e, neg(add(Lit(2), Lit(1))));
    }

    #[test]
    #[deepmatch]
    fn parts_move_different_fields_of_a_struct() {
        let person = Box::new(Person { name: "ada".into(), friends: vec!["bob".into()] });
        let names = match person {
            all!(Person { name, .. }, Person { friends: [friend], .. }) => name + &friend,
            _ => String::new(),
        };
        assert_eq!(names, "adabob");
    }

    #[test]
    #[deepmatch]
    fn parts_move_different_fields_however_they_are_spelt() {
        let all!(Add(left, ..), all!(Expr::Add(_, right), not!(Add(Lit(0), _)))) =
            add(Lit(1), Lit(2))
        else {
            panic!()
        };
        assert_eq!((*left, *right), (Lit(1), Lit(2)));
    }

    #[test]
    #[deepmatch]
    fn one_part_moves_what_another_tests() {
        let operand = |e: Expr| match e {
            Neg(all!(Lit(1..) | Name(_), x)) => Some(*x),
            _ => None,
        };
        assert_eq!([neg(name("x")), neg(Lit(0))].map(operand), [Some(name("x")), None]);
    }

    #[test]
    #[deepmatch]
    fn one_part_copies_from_what_another_moves() {
        let all!(Add(Lit(n), _), whole) = add(Lit(1), name("x")) else { panic!() };
        assert_eq!((n, whole), (1, add(Lit(1), name("x"))));
    }

    #[test]
    #[deepmatch]
    fn one_part_copies_from_what_a_later_one_mutates_or_takes() {
        let mut boxed = Box::new((1, name("x")));
        let all!((n, _), deref!(ref mut pair)) = boxed;
        pair.0 += n;
        let all!((n, _), take!(|it: Box<(u8, Expr)>| *it => (_, e))) = boxed;
        assert_eq!((n, e), (2, name("x")));
    }

    #[test]
    #[deepmatch]
    fn a_guard_is_tried_with_the_alternatives_of_each_part() {
        let mut seen = Vec::new();
        let mut fails = |a: u8, b: u8| {
            seen.push((a, b));
            false
        };
        match Box::new((1, 2)) {
            all!((a, _) | (_, a), (b, _) | (_, b)) if fails(a, b) => panic!(),
            _ => {}
        }
        assert_eq!(seen, [(1, 1), (1, 2), (2, 1), (2, 2)]);
    }

    #[test]
    #[deepmatch]
    fn alternatives_are_tried_in_the_order_of_the_parts_and_not_of_the_fields() {
        let mut seen = Vec::new();
        let mut fails = |a: u8, b: u8| {
            seen.push((a, b));
            false
        };
        match Box::new(((1, 2), (3, 4))) {
            all!((_, (a, _) | (_, a)), ((b, _) | (_, b), _)) if fails(a, b) => panic!(),
            _ => {}
        }
        assert_eq!(seen, [(3, 1), (3, 2), (4, 1), (4, 2)]);
    }

    #[test]
    #[deepmatch]
    fn parts_move_different_elements() {
        let all!([first, ..], [_, second, ..]) = vec![name("x"), name("y")] else { panic!() };
        assert_eq!([first, second], [name("x"), name("y")]);
    }

    #[test]
    #[deepmatch]
    fn conjunctions_count_towards_exhaustiveness() {
        let arm = |pair: (Option<Box<bool>>, bool)| match pair {
            all!((Some(_), _), (_, true)) => 0,
            all!((Some(true), _), not!((_, true))) => 1,
            (all!(Some(_), not!(Some(true))), _) => 2,
            (None, _) => 3,
        };
        let pairs = [(Some(true), true), (Some(true), false), (Some(false), false), (None, true)];
        assert_eq!(pairs.map(|(left, right)| arm((left.map(Box::new), right))), [0, 1, 2, 3]);
    }
);
