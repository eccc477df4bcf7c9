use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use deepmatch::deepmatch;

#[test]
#[deepmatch]
fn any_stack_of_pointers_is_passed() {
    let inner = Some(Cow::<str>::Borrowed("deep"));
    let stack = Box::new(Rc::new(Arc::new(&inner)));
    assert!(matches!(stack, Some("deep")));
    assert!(!matches!(stack, None | Some("shallow")));
}

#[test]
#[deepmatch]
fn a_pointer_with_constructors_of_its_own_can_be_matched_itself() {
    let text: Box<Cow<str>> = Box::new(Cow::Owned("a".into()));
    assert!(matches!(text, Cow::Owned("a")));
    assert!(!matches!(text, Cow::Borrowed(_)));
}

#[test]
#[deepmatch]
fn generic_enums_need_no_bounds() {
    enum List<T> {
        Nil,
        Cons(T, Box<List<T>>),
    }
    fn second<T>(list: List<T>) -> Option<T> {
        match list {
            List::Cons(_, List::Cons(item, _)) => Some(item),
            List::Cons(_, List::Nil) | List::Nil => None,
        }
    }
    assert_eq!(second(List::Cons('a', Box::new(List::Cons('b', Box::new(List::Nil))))), Some('b'));
}

thread_local!(static FOLLOWED: RefCell<Vec<*const Term>> = const { RefCell::new(Vec::new()) });

#[derive(Clone)]
struct Counted(Box<Term>);

impl Deref for Counted {
    type Target = Term;

    fn deref(&self) -> &Term {
        FOLLOWED.with_borrow_mut(|followed| followed.push(&raw const *self.0));
        &self.0
    }
}

#[derive(Clone)]
enum Term {
    Zero,
    Succ(Counted),
    Add(Counted, Counted),
    Mul(Counted, Counted),
}

fn terms(depth: usize) -> Vec<Term> {
    let Some(below) = depth.checked_sub(1) else { return vec![Term::Zero] };
    let parts: Vec<_> = terms(below).into_iter().map(|it| Counted(Box::new(it))).collect();
    let pairs = || parts.iter().flat_map(|a| parts.iter().map(move |b| (a.clone(), b.clone())));
    let mut all = vec![Term::Zero];
    all.extend(parts.iter().cloned().map(Term::Succ));
    all.extend(pairs().flat_map(|(a, b)| [Term::Add(a.clone(), b.clone()), Term::Mul(a, b)]));
    all
}

macro_rules! arith {
    ($name:ident $(, $option:ident)?) => {
        #[deepmatch($($option)?)]
        fn $name(term: &Term) -> u8 {
            use Term::*;
            match term {
                Add(Zero, Zero) => 0,
                Mul(Zero, _x) => 1,
                Add(Succ(_x), _y) => 2,
                Mul(_x, Zero) => 3,
                Mul(Add(_x, _y), _z) => 4,
                Add(_x, Zero) => 5,
                _x => 6,
            }
        }
    };
}

arith!(by_default);
arith!(by_backtracking, backtrack);

/// Its rules come back to positions after they have met again.
#[deepmatch(backtrack)]
fn tangled(term: &Term) -> u8 {
    use Term::*;
    match term {
        Add(Succ(Zero), Mul(..)) | Mul(_, Succ(Zero)) => 0,
        Add(_, Succ(Zero) | Zero) if false => 1,
        Add(not!(Succ(Succ(_))), Succ(_)) => 2,
        Mul(Succ(_) | Zero, _) | Add(Succ(Zero | Add(..)), _) => 3,
        Mul(_, Succ(Add(Zero, _))) | Add(_, Mul(_, Zero)) => 4,
        _ => 5,
    }
}

/// How many pointers `matcher` follows over all `terms`. It may follow none twice.
fn derefs(matcher: fn(&Term) -> u8, terms: &[Term]) -> usize {
    let count = |term| {
        matcher(term);
        let followed = FOLLOWED.take();
        assert!(followed.iter().enumerate().all(|(index, it)| !followed[..index].contains(it)));
        followed.len()
    };
    terms.iter().map(count).sum()
}

#[test]
fn each_pointer_is_followed_at_most_once() {
    assert_eq!(terms(2).len(), 37);
    assert_eq!(derefs(by_default, &terms(2)), 56);
    assert_eq!(derefs(by_backtracking, &terms(2)), 56);
    assert!(derefs(tangled, &terms(3)) > terms(3).len());
}

#[test]
#[should_panic(expected = "a `Deref`, `DerefMut` or view gave two different answers")]
#[deepmatch]
fn a_pointer_that_changes_its_answer_is_named_in_the_panic() {
    struct Fickle(Option<u8>, Option<u8>);
    impl Deref for Fickle {
        type Target = Option<u8>;
        fn deref(&self) -> &Option<u8> {
            &self.0
        }
    }
    impl std::ops::DerefMut for Fickle {
        fn deref_mut(&mut self) -> &mut Option<u8> {
            &mut self.1
        }
    }
    if let Some(n) = &mut Fickle(Some(1), None) {
        *n += 1;
    }
}
