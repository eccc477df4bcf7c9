use deepmatch::deepmatch;

use crate::Term::{self, Lit, Name, Neg};

#[deepmatch]
fn parsed(term: Term) -> Term {
    match term {
        Neg(Neg(inner)) => *inner,
        Neg(Name(text)) if let Ok(n) = text.parse::<i64>() => Lit(-n),
        other => other,
    }
}

#[test]
fn the_linted_guard_runs() {
    assert_eq!(parsed(Neg(Box::new(Name("2".into())))), Lit(-2));
}
