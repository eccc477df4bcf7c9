//! The types that the editor writes after bindings.

use crate::assert_no_faults;
use crate::versions::{ensure, faults_of, matching};

#[track_caller]
fn check(item: &str, place: &str, ty: &str) {
    assert_no_faults(faults_of(item, |editor| {
        let hints = editor.hints(place);
        ensure(hints == [format!(": {ty}")], || format!("expected `{ty}`, found {hints:?}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_binding_in_an_arm_has_one() {
    check(&matching("Expr", "Neg(Lit(n)) => *n, _ => 0,"), "Lit(n‸)", "&i64");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_shorthand_field_has_one() {
    let arms = "Frame { size: Size { width, .. } } => i64::from(*width),";
    check(&matching("Frame", arms), "{ width‸, ..", "&u8");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_binding_in_an_if_let_has_one() {
    let item = "pub fn f(e: &Expr) -> i64 { if let Neg(Lit(n)) = e { *n } else { 0 } }";
    check(item, "Lit(n‸)", "&i64");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_binding_in_a_let_else_has_one() {
    let item = "pub fn f(e: &Expr) -> i64 { let Neg(Lit(n)) = e else { return 0 }; *n }";
    check(item, "Lit(n‸)", "&i64");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_let_in_the_body_of_an_arm_has_one() {
    let arms = "Neg(Lit(n)) => { let size = n.abs(); size } _ => 0,";
    check(&matching("Expr", arms), "let size‸", "i64");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_binding_with_a_keyword_has_one() {
    for (binding, ty) in [("mut n‸", "u8"), ("ref n‸", "&u8"), ("ref mut n‸", "&mut u8")] {
        let item = format!(
            "pub fn f(mut v: Option<Option<u8>>) {{ if let Some(Some({binding})) = v {{}} }}"
        );
        check(&item, binding, ty);
    }
}
