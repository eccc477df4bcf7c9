//! While one method is being typed, its neighbours in an annotated `impl` stay as they were.

use crate::assert_no_faults;
use crate::versions::{annotated, ensure, faults_of, matching};

fn faults_beside(method: &str) -> Vec<String> {
    let item = format!(
        "impl Expr {{
    pub fn before(&self) -> i64 {{ match self {{ Neg(Lit(first)) => *first, _ => 0 }} }}
    {method}
    pub fn after(&self) -> i64 {{ match self {{ Neg(Lit(last)) => *last, _ => 0 }} }}
}}"
    );
    faults_of(&item, |editor| {
        let typed = editor.offset("0 } }\n    ‸pub fn typed")..=editor.offset("‸pub fn after");
        let mut strays = editor.diagnostics();
        strays.retain(|it| !typed.contains(&it.range.start) || !typed.contains(&it.range.end));
        ensure(strays.is_empty(), || format!("beside `{method}`: {strays:?}"))?;
        // An item that expands to nothing would have no errors either.
        ["first", "last"].into_iter().try_for_each(|name| {
            let hover = editor.hover(&format!("*‸{name}"));
            let has_type = hover.iter().any(|line| line.ends_with(&format!("{name}: &i64")));
            ensure(has_type, || format!("beside `{method}`, `{name}` is {hover:?}"))
        })
    })
}

#[test]
#[ignore = "needs rust-analyzer"]
fn an_arm_leaves_no_error_in_other_methods() {
    let arms = ["Neg(Expr::L)", "Neg(Lit(n)) =>", "Neg(Lit(n)) if", "Neg(Lit(n)) = 1,", "Neg(_) |"];
    assert_no_faults(arms.into_iter().flat_map(|arm| {
        faults_beside(&format!("pub fn typed(&self) -> i64 {{ match self {{ {arm}\n _ => 0 }} }}"))
    }));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_statement_leaves_no_error_in_other_methods() {
    let statements = ["let x =", "let", "match self", "if let Neg(Lit(n)) =", "1 +", "self."];
    assert_no_faults(
        statements
            .into_iter()
            .flat_map(|statement| faults_beside(&format!("pub fn typed(&self) {{ {statement} }}"))),
    );
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_signature_leaves_no_error_in_other_methods() {
    let rests = ["", "(&self)", "(&self) ->", "(&self, other) {}", "(&self, other: ) {}"];
    assert_no_faults(rests.into_iter().flat_map(|it| faults_beside(&format!("pub fn typed{it}"))));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn an_arm_leaves_no_error_in_other_arms() {
    let arms = [
        "Neg(Expr::L)",
        "x",
        "Neg(Flag(_)) =>",
        "Neg(Flag(_)) => 1 +,",
        "Neg(Flag(_)) if 1 < => 1,",
    ];
    assert_no_faults(arms.into_iter().filter_map(|arm| {
        let arms = format!("Neg(Neg(Lit(first))) => *first,\n{arm}\nNeg(Lit(n)) => *n, _ => 0,");
        let mut editor = annotated(&matching("Expr", &arms));
        let (mut strays, hover) = (editor.diagnostics(), editor.hover("*‸first"));
        let typed = editor.offset("*first,‸")..editor.offset("‸Neg(Lit(n))");
        // rust-analyzer's parser reads the file as it is, whatever the macro makes of it.
        strays.retain(|it| !typed.contains(&it.range.start) && !it.message.starts_with("Syntax"));
        let has_type = hover.iter().any(|line| line.ends_with("first: &i64"));
        (!strays.is_empty() || !has_type).then(|| format!("beside `{arm}`: {strays:?}, {hover:?}"))
    }));
}
