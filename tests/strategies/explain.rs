//! What `explain!` reports. No type that these matches name exists.

use deepmatch::{Explanation, explain};

/// Explains one table with no option, then with `tree`, `backtrack` and `lazy`.
macro_rules! under_each_option {
    ($($rules:tt)*) => {
        [
            explain!(match value { $($rules)* }),
            explain!(#[deepmatch(tree)] match value { $($rules)* }),
            explain!(#[deepmatch(backtrack)] match value { $($rules)* }),
            explain!(#[deepmatch(lazy)] match value { $($rules)* }),
        ]
    };
}

fn five_rules() -> [Explanation; 4] {
    under_each_option! {
        Add(Add(x, y), Zero) => first(x, y),
        Add(Mul(x, y), Zero) => second(x, y),
        Add(x, Mul(y, z)) => third(x, y, z),
        Add(x, Add(y, z)) => fourth(x, y, z),
        Add(x, Zero) => fifth(x),
    }
}

#[test]
fn it_names_the_strategy_and_measures_its_graph() {
    assert_eq!(
        five_rules().map(|it| (it.strategy, it.switches, it.longest_path)),
        [("tree", 3, 3), ("tree", 3, 3), ("backtrack", 5, 4), ("lazy", 3, 3)]
    );
}

#[test]
fn the_and_or_tree_is_the_same_under_each_option() {
    let [default, others @ ..] = five_rules().map(|it| it.and_or_tree);
    assert!(default.contains("$.Add.0  default {3, 4, 5}\n      Add  live {1, 3, 4, 5}\n"));
    assert_eq!(others, [default; 3]);
}

#[test]
fn text_and_dot_show_every_switch() {
    for explanation in five_rules() {
        assert_eq!(explanation.graph.matches("switch ").count(), explanation.switches);
        assert_eq!(explanation.dot.matches("shape=ellipse").count(), explanation.switches);
        assert!(explanation.dot.starts_with("digraph "));
    }
}

#[test]
fn the_expansion_is_rust_with_each_body_once() {
    for explanation in five_rules() {
        syn::parse_str::<syn::Expr>(explanation.expansion).unwrap();
        for body in ["first(x, y)", "third(x, y, z)", "fifth(x)"] {
            assert_eq!(explanation.expansion.matches(body).count(), 1);
        }
    }
}

#[test]
fn jacobs_seven_rules_are_not_copied() {
    let explanations = under_each_option! {
        (A, _) => 1,
        (_, A) => 2,
        (_, B) => 3,
        (_, C) => 4,
        (_, D) => 5,
        (B, E) => 6,
        (C, F) => 7,
    };
    for Explanation { graph, .. } in explanations {
        assert!((1..=7).all(|rule| graph.matches(&format!("rule {rule}")).count() == 1), "{graph}");
    }
}
