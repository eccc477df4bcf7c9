use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn a_failed_guard_has_moved_nothing() {
    fn takes_string(text: &String) -> bool {
        text.capacity() > 0 && text == "yes"
    }
    let pick = |e: Expr| match e {
        Neg(Name(text)) if takes_string(&text) => Name(text),
        other => other,
    };
    assert_eq!(pick(neg(name("yes"))), name("yes"));
    assert_eq!(pick(neg(name("no"))), neg(name("no")));
}

#[test]
#[deepmatch]
fn a_guard_runs_once_for_each_alternative_that_matches() {
    let mut seen = Vec::new();
    let mut fails = |n: i64| {
        seen.push(n);
        false
    };
    match add(Lit(1), Lit(2)) {
        Add(Lit(n), _) | Neg(Lit(n)) | Add(_, Lit(n)) if fails(n) => panic!(),
        Add(Lit(1) | Lit(0..=5), _) if fails(9) => panic!(),
        _ => {}
    }
    assert_eq!(seen, [1, 2, 9, 9]);
}

#[test]
#[deepmatch]
fn many_overlapping_alternatives_are_tried_in_order() {
    let mut seen = Vec::new();
    let pair = Box::new((0, 1));
    let found = match (&pair, &pair, &pair, &pair, &pair, &pair) {
        (
            (a, _) | (_, a),
            (b, _) | (_, b),
            (c, _) | (_, c),
            (d, _) | (_, d),
            (e, _) | (_, e),
            (f, _) | (_, f),
        ) if {
            seen.push([a, b, c, d, e, f].into_iter().fold(0, |sum, bit| 2 * sum + bit));
            seen.len() == 42
        } =>
        {
            Some([*a, *b, *c, *d, *e, *f])
        }
        _ => None,
    };
    assert_eq!(seen, (0..42).collect::<Vec<_>>());
    assert_eq!(found, Some([1, 0, 1, 0, 0, 1]));
}

#[test]
#[deepmatch]
fn a_guard_can_leave_the_enclosing_loop() {
    let mut seen = Vec::new();
    for n in 0..9 {
        match neg(Lit(n)) {
            Neg(Lit(n))
                if {
                    if n % 2 == 1 {
                        continue;
                    }
                    false
                } => {}
            Neg(Lit(n)) if n == 4 => break,
            _ => seen.push(n),
        }
    }
    assert_eq!(seen, [0, 2]);
}

#[test]
#[deepmatch]
fn a_guard_reads_bindings_by_mut() {
    let mut e = add(Lit(1), Lit(2));
    match &mut e {
        Add(Lit(a), Lit(b)) if *a > *b => *a = 0,
        Add(Lit(a), Lit(b)) if a < b => *b = 0,
        _ => {}
    }
    assert_eq!(e, add(Lit(1), Lit(0)));
}
