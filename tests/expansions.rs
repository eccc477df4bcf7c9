//! What some typical matches expand to. `INSTA_UPDATE=always` renews the snapshots.

use deepmatch::explain;
use insta::assert_snapshot;

#[test]
fn by_reference() {
    let explanation = explain!(match &e {
        Add(Zero, x) => first(x),
        Add(_, Succ(n)) if is_small(n) => second(n),
        _ => third(),
    });
    assert_snapshot!(explanation.expansion);
}

#[test]
fn by_value_with_alternatives() {
    let explanation = explain!(match e {
        Neg(Name(x)) | Name(x) => first(x),
        other => second(other),
    });
    assert_snapshot!(explanation.expansion);
}

#[test]
fn backtracking_over_vectors_and_views() {
    let explanation = explain!(
        #[deepmatch(backtrack)]
        match &e {
            Call("f", [_, .., view!(node => Zero)]) => first(),
            Call(_, not!([])) => second(),
            _ => third(),
        }
    );
    assert_snapshot!(explanation.expansion);
}
