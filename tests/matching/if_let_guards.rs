use deepmatch::deepmatch;

use crate::expr::*;

#[test]
#[deepmatch]
fn an_if_let_guard_binds_for_the_body() {
    let parse = |e: Expr| match e {
        Add(Name(text), rest) if let Ok(n) = text.parse::<i64>() => add(Lit(n), *rest),
        Call(_, ref arguments)
            if let [Neg(Lit(n))] = arguments
                && *n > 0 =>
        {
            Lit(*n)
        }
        other => other,
    };
    assert_eq!(parse(add(name("12"), name("x"))), add(Lit(12), name("x")));
    assert_eq!(parse(add(name("y"), name("x"))), add(name("y"), name("x")));
    assert_eq!(parse(call("f", [neg(Lit(3))])), Lit(3));
}

#[test]
#[deepmatch]
fn an_if_let_guard_follows_a_guard_that_leaves_the_loop() {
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
            Neg(Lit(n)) if let 4 = n => break,
            _ => seen.push(n),
        }
    }
    assert_eq!(seen, [0, 2]);
}
