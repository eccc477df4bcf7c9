use super::{LONGEST_INPUT, SAMPLES, simplify_source};

#[track_caller]
fn assert_simplifies(cases: &[(&str, &str)]) {
    for (before, after) in cases {
        assert_eq!(simplify_source(before).as_deref(), Ok(*after), "{before}");
    }
}

#[track_caller]
fn assert_unchanged(sources: &[&str]) {
    sources.iter().for_each(|source| assert_simplifies(&[(source, source)]));
}

#[test]
fn the_samples_simplify() {
    let expected = [
        "x",
        "(a + b) * 5",
        "width + margin",
        "index + 7",
        "left != right && ready",
        "!done",
        "items.iter().map(|item| item.size)",
        "launch() * 0",
    ];
    assert_eq!(SAMPLES.map(|sample| simplify_source(sample).unwrap()), expected);
}

#[test]
fn precedence_is_kept() {
    assert_simplifies(&[
        ("a - (b - c) * 1", "a - (b - c)"),
        ("a - -(b + c)", "a + (b + c)"),
        ("(a || b) == false", "!(a || b)"),
        ("(1 - 3).pow(2)", "(-2).pow(2)"),
        ("(x as u8 + 0) < y", "(x as u8) < y"),
        ("(table.handler)((1))", "(table.handler)(1)"),
        ("(1 + 1).0", "(2).0"),
        ("{ let true = (a && b) else {}; }", "{\n    let true = (a && b) else {};\n}"),
        ("!(a == b) == c", "(a != b) == c"),
    ]);
}

#[test]
fn side_effects_and_bindings_are_kept() {
    assert_unchanged(&["f() * 0", "0 * v[i]", "f() && false", "1 / 0", "x + 0u8", "x + 100 + 100"]);
    assert_unchanged(&["if let A = a { true } else { false }", "2147483647 + 1", "x + 0.0"]);
    assert_unchanged(&["x - -128"]);
    assert_simplifies(&[
        ("false && f()", "false"),
        ("&mut (x + 0)", "&mut { x }"),
        ("&mut (x)", "&mut x"),
    ]);
}

#[test]
fn a_constant_condition_picks_its_branch() {
    assert_simplifies(&[
        ("if !false { a } else { b }", "{ a }"),
        ("if !true { a } else { b }", "{ b }"),
    ]);
}

#[test]
fn bad_input_is_an_error_that_marks_the_place() {
    for (source, message) in [
        ("a + * ", "unexpected end of input, expected an expression\n  a + * \n        ^"),
        ("a b", "unexpected token\n  a b\n    ^"),
        ("f(a]", "unbalanced bracket or invalid token\n  f(a]\n     ^"),
        ("1 + #[a] 0", "attributes are not supported\n  1 + #[a] 0\n      ^"),
        (
            "{ macro_rules! m { x } }",
            "macro definitions are not supported\n  { macro_rules! m { x } }\n    ^",
        ),
        ("become f()", "this syntax is not supported\n  become f()\n  ^"),
    ] {
        assert_eq!(simplify_source(source), Err(message.to_owned()));
    }
}

#[test]
fn the_deepest_input_fits_the_stack_and_longer_input_is_refused() {
    let depth = LONGEST_INPUT / 2 - 1;
    let nested = |open: &str, close: &str| open.repeat(depth) + "x" + &close.repeat(depth);
    assert_simplifies(&[
        (&nested("(", ")"), "x"),
        (&nested("!!", ""), "x"),
        (&nested("", "+0"), "x"),
    ]);
    for source in [nested("{", "}"), nested("[", "]"), nested("&*", ""), nested("||", "")] {
        assert!(simplify_source(&source).is_ok_and(|after| after.contains('x')));
    }
    assert!(simplify_source(&nested("((", "))")).is_err_and(|error| error.contains("longer than")));
}
