//! Generated code raises no lint. The compiler checks this file for its own lints, and clippy for
//! the rest.

#![deny(warnings, unused, rust_2018_idioms, missing_docs, trivial_casts, unused_qualifications)]
#![deny(unused_results, let_underscore_drop, variant_size_differences, unreachable_pub)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code)]

use deepmatch::{deep, deepmatch, deref, not, view};

#[cfg(has_if_let_guards)]
#[path = "lints/if_let_guards.rs"]
mod if_let_guards;

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Lit(i64),
    Name(String),
    Neg(Box<Self>),
    Pair { left: Box<Self>, right: Box<Self> },
    List(Vec<Self>),
}
use Term::{List, Lit, Name, Neg, Pair};

const LIMIT: i64 = 9;

#[deepmatch]
impl Term {
    fn simplified(self) -> Self {
        match self {
            Pair { left: Lit(0), right: other } | Neg(Neg(other)) => *other,
            Neg(Lit(n @ (1 | 3..=5 | LIMIT))) if n != 4 => Lit(-n),
            List([Name("only"), second]) => second,
            List([Name(first), rest @ ..]) if rest.is_empty() => Name(first),
            Neg(deref!(inner @ not!(Lit(_) | List([])))) => inner,
            Name(view!(str::len => 0)) => Lit(0),
            other => other,
        }
    }

    fn bump(&mut self) {
        if let Neg(Lit(n)) = self {
            *n += 1;
        } else if let Pair { left: Lit(a), right } = self
            && let Lit(b) = right
        {
            *a += *b;
        }
        while let Neg(Neg(inner)) = self {
            *self = Self::clone(inner);
        }
    }

    fn is_small(&self) -> bool {
        let List([only]) = self else { return matches!(self, Lit(..LIMIT) | Neg(Lit(_))) };
        only.is_small()
    }
}

#[deepmatch(backtrack)]
fn depth(term: &Term) -> u8 {
    match term {
        Neg(Neg(_)) => 2,
        Neg(Lit(_) | Name(_) | Pair { .. } | List(_)) => 1,
        Lit(_) | Name(_) | Pair { .. } | List(_) => 0,
    }
}

#[deepmatch]
fn flat(term: &std::rc::Rc<Term>, text: &std::rc::Rc<str>) -> i64 {
    let known = match text {
        "one" => 1,
        "two" => 2,
        _ => i64::from(matches!(term, Name(_) | Neg(_))),
    };
    match term {
        Lit(n) => n + known,
        Name(_) => known,
        Neg(_) | Pair { .. } | List(_) => 0,
    }
}

#[test]
fn the_linted_code_runs() {
    let mut term = Neg(Box::new(Lit(2)));
    term.bump();
    assert_eq!((depth(&term), term.is_small()), (1, true));
    assert_eq!(flat(&term.simplified().into(), &"one".into()), -2);
    let pair = Pair { left: Box::new(Name("a".into())), right: Box::new(List(Vec::new())) };
    let name = deep!(match pair {
        Pair { left: Name(name), right: List([]) } => name,
        _ => String::new(),
    });
    assert_eq!(name, "a");
}
