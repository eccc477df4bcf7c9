//! What the use of a named pattern matches and binds.

use std::collections::BTreeMap;

use crate::expr::*;
use crate::strategies::under_every_strategy;

type Map = BTreeMap<&'static str, Expr>;

fn integer(e: &Expr) -> Option<i64> {
    match e {
        Lit(n) => Some(*n),
        Name(digits) => digits.parse().ok(),
        _ => None,
    }
}

enum Node {
    Const(i64),
    Pair(usize, usize),
}

struct Span {
    start: u8,
    end: u8,
}

fn length(span: Span) -> u8 {
    span.end - span.start
}

deepmatch::patterns! {
    arith {
        /// In either order.
        Sum(a, b) = Add(a, b) | Add(b, a);
        Int(n) = view!(integer => Some(n));
        Nought = Int(0);
        Zero = Lit(0);
        Small = Lit(0) | Lit(1);
        Twice(x) = Neg(Neg(x));
        Negative(whole, inner) = whole @ Neg(inner);
        Apply(f, first, others) = Call(f, [first, others @ ..]);
        Compound = not!(Lit(_) | Name(_));
    }
    maps {
        Key(k, p) = view!(|map: &Map| map.get(k) => Some(p));
        Both(k, l, p, q) = all!(Key(k, p), Key(l, q));
    }
    arena {
        Const(n) = view!(node => Node::Const(n));
    }
    spans {
        Between(start, end) = Span { start, end };
        From(start, n) = view!(|&end: &u8| length(Span { start, end }) => n);
        Shown(text, p) = view!(|n: &u8| format!("{n}") + text => p);
    }
}

under_every_strategy!(
    #[test]
    #[deepmatch(using(arith))]
    fn a_use_moves_its_arguments() {
        let simplify = |e: Expr| match e {
            Sum(x, Nought) => *x,
            Twice(x) => *x,
            other => other,
        };
        assert_eq!(simplify(add(name("x"), Lit(0))), name("x"));
        assert_eq!(simplify(add(name("0"), name("y"))), name("y"));
        assert_eq!(simplify(neg(neg(Lit(3)))), Lit(3));
        assert_eq!(simplify(add(Lit(1), Lit(2))), add(Lit(1), Lit(2)));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_use_borrows_its_arguments() {
        fn negated_name(e: &Expr) -> Option<&String> {
            match e {
                Sum(Twice(Name(text)), Small) => Some(text),
                _ => None,
            }
        }
        assert_eq!(negated_name(&add(Lit(1), neg(neg(name("x"))))).unwrap(), "x");
        assert_eq!(negated_name(&add(Lit(2), neg(neg(name("x"))))), None);
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_use_mutates_its_arguments() {
        let mut e = add(Lit(2), name("x"));
        if let Sum(Name(text), Lit(n)) = &mut e {
            text.push('y');
            *n += 1;
        }
        assert_eq!(e, add(Lit(3), name("xy")));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn an_argument_may_have_ref_and_mut() {
        let mut e = add(Lit(2), name("x"));
        if let Sum(Name(ref mut text), Lit(mut n)) = e {
            n += 1;
            *text += &n.to_string();
        }
        assert_eq!(e, add(Lit(2), name("x3")));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_guard_is_tried_with_each_order() {
        let mut seen = Vec::new();
        let mut descends = |a: i64, b: i64| {
            seen.push((a, b));
            a > b
        };
        let larger = match add(Lit(1), name("2")) {
            Sum(Int(a), Int(b)) if descends(a, b) => a,
            _ => 0,
        };
        assert_eq!((larger, seen), (2, vec![(1, 2), (2, 1)]));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn an_alternative_of_a_definition_is_not_redundant() {
        let arm = |e: &Expr| match e {
            Sum(Lit(a), Lit(b)) => a - b,
            Zero => 10,
            Small => 11,
            _ => 12,
        };
        assert_eq!(
            [add(Lit(5), Lit(3)), Lit(0), Lit(1), Lit(2)].each_ref().map(arm),
            [2, 10, 11, 12]
        );
    }

    #[test]
    #[deepmatch(using(arith))]
    fn uses_count_towards_exhaustiveness() {
        let arm = |e: &Expr| match e {
            Sum(Zero, _) => 0,
            Compound => 1,
            Lit(_) | Name(_) => 2,
        };
        assert_eq!([add(Lit(1), Lit(0)), neg(Lit(0)), Lit(0)].each_ref().map(arm), [0, 1, 2]);
    }

    #[test]
    #[deepmatch(using(arith))]
    fn dots_stand_for_the_other_arguments() {
        let e = call("f", [Lit(1)]);
        assert!(matches!(e, Apply("f", ..)) && matches!(e, Apply(..)));
        assert!(!matches!(e, Apply("g", ..)) && !matches!(e, Sum(..)));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_parameter_may_stand_before_an_at_sign() {
        let e = neg(neg(Lit(1)));
        let Negative(whole, Negative(_, Lit(n))) = &e else { panic!() };
        assert_eq!((whole, n), (&e, &1));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_parameter_may_stand_for_the_rest_of_a_vector() {
        let Apply(_, first, others) = call("f", [Lit(1), Lit(2), Lit(3)]) else { panic!() };
        assert_eq!((first, others), (Lit(1), vec![Lit(2), Lit(3)]));
    }

    #[test]
    #[deepmatch(using(spans))]
    fn a_parameter_may_be_the_shorthand_of_a_field() {
        let length = |span: Box<Span>| match span {
            Between(0, to) => to,
            Between(from, to) => to - from,
        };
        assert_eq!([0, 2].map(|start| length(Box::new(Span { start, end: 7 }))), [7, 5]);
    }

    #[test]
    #[deepmatch(using(spans))]
    fn a_parameter_may_be_a_shorthand_in_the_function_of_a_view() {
        let end = 1;
        assert!(matches!(7, all!(From(3, 4), From(end, 6))));
    }

    #[test]
    #[deepmatch(using(spans))]
    fn a_format_string_in_a_definition_reads_the_definitions_variable() {
        let n = "th";
        assert!(matches!(7, all!(Shown("!", "7!"), Shown(n, "7th"))));
    }

    #[test]
    #[deepmatch(using(maps))]
    fn an_argument_may_stand_in_the_function_of_a_view() {
        // The definition has a `map` of its own.
        let map = "z";
        let arm = |values: &Map| match values {
            Both("x", "y", Lit(x), Neg(Lit(y))) => x - y,
            Key("x", Lit(x)) => *x,
            Key(map, Lit(z)) => -z,
            _ => 0,
        };
        assert_eq!(arm(&Map::from([("x", Lit(5)), ("y", neg(Lit(3)))])), 2);
        assert_eq!(arm(&Map::from([("x", Lit(5)), ("y", Lit(3))])), 5);
        assert_eq!(arm(&Map::from([("z", Lit(4))])), -4);
        assert_eq!(arm(&Map::new()), 0);
    }

    #[test]
    #[deepmatch(using(arena))]
    fn a_definition_sees_the_local_variables_of_its_use() {
        let nodes = [Node::Const(0), Node::Const(5), Node::Pair(0, 1), Node::Pair(1, 2)];
        let node = |id: &usize| &nodes[*id];
        let fold = |id: usize| match node(&id) {
            Node::Pair(Const(a), Const(b)) => Some(a + b),
            Node::Pair(..) => None,
            Node::Const(n) => Some(*n),
        };
        assert_eq!([0, 2, 3].map(fold), [Some(0), Some(5), None]);
    }

    #[test]
    #[deepmatch(using(arena))]
    fn a_path_is_never_a_use() {
        assert!(matches!(Box::new(Node::Const(1)), Node::Const(1)));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn uses_at_one_position_share_the_call_of_their_view() {
        let calls = std::cell::Cell::new(0);
        let integer = |e: &Expr| {
            calls.set(calls.get() + 1);
            integer(e)
        };
        let arm = match neg(Lit(7)) {
            Neg(Nought) => 0,
            Neg(Int(1)) => 1,
            Neg(Int(n)) => n,
            _ => -1,
        };
        assert_eq!((arm, calls.get()), (7, 1));
    }

    #[test]
    #[deepmatch(using(arith))]
    fn a_use_stands_at_every_kind_of_site() {
        let mut e = neg(neg(neg(neg(Lit(1)))));
        while let Twice(inner) = e {
            e = *inner;
        }
        let n @ Small = &e else { panic!() };
        assert!(matches!(n, Small | Twice(_)) && matches!(n, not!(Zero)));
    }
);
