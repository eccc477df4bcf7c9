//! Views behind pointers, and beside names that move or mutate.

use std::rc::Rc;

use crate::expr::*;
use crate::strategies::under_every_strategy;

fn name_of(e: &Expr) -> Option<&str> {
    if let Name(text) = e { Some(text) } else { None }
}

under_every_strategy!(
    #[test]
    #[deepmatch]
    fn a_closure_with_a_typed_parameter_looks_through_pointers() {
        let mut e = Rc::new(neg(name("abc")));
        assert!(matches!(&e, Neg(view!(|e: &Expr| name_of(e) => Some("abc")))));
        assert!(matches!(&mut e, Neg(Name(view!(|text: &str| text.len() => 3)))));
        assert!(matches!(e, view!(|e: &Expr| name_of(e) => None)));
    }

    #[test]
    #[deepmatch]
    fn a_view_inside_deref_sees_the_target() {
        fn size<T>(_: &T) -> usize {
            size_of::<T>()
        }
        let mut boxed = Some(Box::new(7_u16));
        assert!(matches!(&boxed, Some(deref!(view!(size => 2)))));
        assert!(matches!(&mut boxed, Some(deref!(view!(size => 2)))));
        let sizes = match boxed {
            Some(all!(view!(size => outer), deref!(view!(size => inner)))) => [outer, inner],
            None => [0, 0],
        };
        assert_eq!(sizes, [size_of::<usize>(), 2]);
    }

    #[test]
    #[deepmatch]
    fn a_name_that_only_the_guard_reads_may_lie_in_a_moved_value() {
        let absorb = |e: Expr| match e {
            Add(whole @ Add(a, _), b) if a == b => *whole,
            other => other,
        };
        assert_eq!(absorb(add(add(Lit(1), Lit(2)), Lit(1))), add(Lit(1), Lit(2)));
        assert_eq!(absorb(add(add(Lit(1), Lit(2)), Lit(2))), add(add(Lit(1), Lit(2)), Lit(2)));
    }

    #[test]
    #[deepmatch]
    fn a_name_that_only_the_guard_reads_may_lie_in_a_mutated_value() {
        let mut e = add(neg(Lit(1)), Lit(1));
        match &mut e {
            Add(whole @ Neg(a), b) if a == b => **whole = Lit(0),
            _ => {}
        }
        assert_eq!(e, add(Lit(0), Lit(1)));
    }

    #[test]
    #[deepmatch]
    fn a_view_that_only_the_guard_reads_blocks_neither_a_move_nor_a_mutation() {
        let mut e = add(name("_unused"), Lit(1));
        match &mut e {
            Add(view!(name_of => Some(s)), Lit(n)) if s.starts_with('_') => *n += 1,
            _ => {}
        }
        let kept = match e {
            Add(view!(name_of => Some(s)), x) if s.starts_with('_') => *x,
            other => other,
        };
        assert_eq!(kept, Lit(2));
    }

    #[test]
    #[deepmatch]
    fn a_name_in_a_format_string_reaches_the_body() {
        let s = "outer";
        let shown = match &neg(name("inner")) {
            Neg(view!(name_of => Some(s))) if !s.is_empty() => format!("{s}"),
            _ => s.to_owned(),
        };
        assert_eq!(shown, "inner");
    }
);
