//! `take!`

use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use Plan::*;

use crate::strategies::under_every_strategy;

#[derive(Clone, Debug, PartialEq)]
enum Plan {
    Scan { rows: Option<usize> },
    Filter { tests: Vec<Test>, input: Arc<Plan> },
    Limit(usize, Arc<Plan>),
}

/// Counts its clones.
#[derive(Debug, PartialEq)]
struct Test(u8);

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

impl Clone for Test {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0)
    }
}

fn scan() -> Plan {
    Scan { rows: None }
}

fn filter(tests: &[u8], input: impl Into<Arc<Plan>>) -> Plan {
    Filter { tests: tests.iter().copied().map(Test).collect(), input: input.into() }
}

/// An arena's box: only `unbox` can move out of it.
struct Slot<'arena, T>(&'arena mut Option<T>);

impl<T> Slot<'_, T> {
    fn unbox(self) -> T {
        self.0.take().unwrap()
    }
}

impl<T> Deref for Slot<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().unwrap()
    }
}

enum SmallVec<T> {
    Inline([T; 1]),
    Spilled(Vec<T>),
}

impl<T> SmallVec<T> {
    fn into_vec(self) -> Vec<T> {
        match self {
            Self::Inline(elements) => elements.into(),
            Self::Spilled(elements) => elements,
        }
    }
}

impl<T> Deref for SmallVec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Inline(elements) => elements,
            Self::Spilled(elements) => elements,
        }
    }
}

deepmatch::patterns! {
    plans {
        Owned(plan) = take!(Arc::unwrap_or_clone => plan);
        Filtered(tests, input) = Owned(Filter { tests, input });
        Via(f, plan) = take!(f => plan);
    }
}

under_every_strategy!(
    #[test]
    #[deepmatch]
    fn a_value_moves_out_of_an_arc_and_is_cloned_only_if_shared() {
        let merge = |plan: Plan| match plan {
            Filter {
                tests: outer,
                input: take!(Arc::unwrap_or_clone => Filter { mut tests, input }),
            } => {
                tests.extend(outer);
                Filter { tests, input }
            }
            other => other,
        };
        assert_eq!(merge(filter(&[2], filter(&[1], scan()))), filter(&[1, 2], scan()));
        assert_eq!(merge(filter(&[2], scan())), filter(&[2], scan()));
        assert_eq!(CLONES.get(), 0);

        let shared = Arc::new(filter(&[1], scan()));
        assert_eq!(merge(filter(&[2], shared.clone())), filter(&[1, 2], scan()));
        assert_eq!((CLONES.get(), &*shared), (1, &filter(&[1], scan())));
    }

    #[test]
    #[deepmatch]
    fn a_value_is_mutated_beneath_an_arc() {
        let shared = Arc::new(scan());
        let mut plan = Limit(3, shared.clone());
        match &mut plan {
            Limit(n, take!(Arc::make_mut => Scan { rows })) => *rows = Some(*n),
            _ => panic!(),
        }
        assert_eq!((plan, &*shared), (Limit(3, Arc::new(Scan { rows: Some(3) })), &scan()));
    }

    #[test]
    #[deepmatch]
    fn by_shared_reference_the_function_gets_one() {
        let plan = Limit(3, Arc::new(filter(&[1], scan())));
        let Limit(_, take!(|input: &Arc<Plan>| Plan::clone(input) => Filter { tests, .. })) = &plan
        else {
            panic!()
        };
        assert_eq!((tests, CLONES.get()), (vec![Test(1)], 1));
    }

    #[test]
    #[deepmatch]
    fn takes_nest() {
        let mut plan = Limit(3, Arc::new(Limit(2, Arc::new(scan()))));
        if let Limit(_, take!(Arc::make_mut => Limit(n, take!(Arc::make_mut => Scan { rows })))) =
            &mut plan
        {
            *rows = Some(*n);
        }
        let innermost: Plan = match plan {
            Limit(
                _,
                take!(Arc::unwrap_or_clone => Limit(_, take!(Arc::unwrap_or_clone => it))),
            ) => it,
            other => other,
        };
        assert_eq!(innermost, Scan { rows: Some(2) });
    }

    #[test]
    #[deepmatch]
    fn a_result_may_be_both_named_and_taken() {
        let take!(Box::as_ref => inner @ take!(Rc::as_ref => n)) = &Box::new(Rc::new(1));
        assert_eq!((inner, n), (&Rc::new(1), &1));
    }

    #[test]
    #[deepmatch]
    fn a_value_moves_out_of_an_arenas_box() {
        let mut arena = Some(Ok::<String, u8>("x".into()));
        let text: String = match Some(Slot(&mut arena)) {
            Some(take!(Slot::unbox => Ok(text))) => text,
            Some(Err(_)) | None => String::new(),
        };
        assert_eq!((text.as_str(), arena), ("x", None));
    }

    #[test]
    #[deepmatch]
    fn elements_move_out_of_any_vector() {
        let split = |block: Option<SmallVec<Test>>| match block {
            Some(take!(SmallVec::into_vec => [only])) => (Some(only), vec![]),
            Some(take!(SmallVec::into_vec => [first, others @ ..])) => (Some(first), others),
            Some([]) | None => (None, vec![]),
        };
        assert_eq!(split(Some(SmallVec::Inline([Test(1)]))), (Some(Test(1)), vec![]));
        let spilled = SmallVec::Spilled(vec![Test(1), Test(2)]);
        assert_eq!(split(Some(spilled)), (Some(Test(1)), vec![Test(2)]));
        assert_eq!(split(Some(SmallVec::Spilled(vec![]))), (None, vec![]));
    }

    #[test]
    #[deepmatch]
    fn the_function_runs_only_once_the_guard_has_passed() {
        let log = RefCell::new(Vec::new());
        let unwrap = |input: Arc<Plan>| {
            log.borrow_mut().push("take");
            Arc::unwrap_or_clone(input)
        };
        let has = |tests: &[Test], count: usize| {
            log.borrow_mut().push("guard");
            tests.len() == count
        };
        let tests = match Limit(3, Arc::new(filter(&[1], scan()))) {
            Limit(_, take!(unwrap => Scan { .. })) => panic!(),
            Limit(_, take!(unwrap => Filter { tests, .. })) if has(&tests, 2) => panic!(),
            Limit(_, take!(unwrap => Filter { tests, .. })) if has(&tests, 1) => tests,
            _ => panic!(),
        };
        assert_eq!((tests, log.take()), (vec![Test(1)], vec!["guard", "guard", "take"]));
    }

    #[test]
    #[deepmatch]
    fn a_guard_reads_a_name_for_the_whole_result() {
        let input = |plan: Plan| match plan {
            Limit(_, take!(Arc::unwrap_or_clone => input)) if input != scan() => input,
            other => other,
        };
        assert_eq!(input(Limit(1, Arc::new(filter(&[], scan())))), filter(&[], scan()));
        assert_eq!(input(Limit(1, Arc::new(scan()))), Limit(1, Arc::new(scan())));
    }

    #[test]
    #[deepmatch]
    fn only_the_alternative_that_matched_is_taken() {
        let text = |pair: (Rc<Option<String>>, Box<Option<String>>)| match pair {
            (take!(Rc::unwrap_or_clone => Some(text)), _) | (_, Some(text)) => text,
            (None, None) => String::new(),
        };
        assert_eq!(text((Rc::new(Some("rc".into())), Box::new(None))), "rc");
        assert_eq!(text((Rc::new(None), Box::new(Some("box".into())))), "box");
    }

    #[test]
    #[deepmatch]
    fn an_alternative_may_take_although_no_other_binds() {
        let clones = |pair: (Rc<Option<Test>>, u8)| {
            let _shared = pair.0.clone();
            match pair {
                (None | take!(Rc::unwrap_or_clone => Some(_)), 0) => CLONES.take(),
                (take!(Rc::unwrap_or_clone => Some(_)) | None, _) => CLONES.take(),
            }
        };
        for n in [0, 1] {
            assert_eq!([None, Some(Test(1))].map(|it| clones((Rc::new(it), n))), [0, 1]);
        }
    }

    #[test]
    #[deepmatch]
    fn the_bindings_are_those_of_the_result() {
        let n = match Rc::new(Some(1)) {
            take!(|it: Rc<Option<u8>>| it.map(|n| n + 1) => Some(n)) if n == 1 => n,
            _ => 0,
        };
        assert_eq!(n, 2);
    }

    #[test]
    #[should_panic(expected = "the result of a `take!` does not match")]
    #[deepmatch]
    fn a_result_that_has_another_variant_panics() {
        if let Limit(_, take!(|_| scan() => Filter { tests, .. })) =
            Limit(1, Arc::new(filter(&[1], scan())))
        {
            drop(tests);
        }
    }

    #[test]
    #[deepmatch(using(plans))]
    fn a_named_pattern_may_take() {
        let tests = |plan: Plan| match plan {
            Limit(_, Filtered(outer, Filtered(inner, _))) => [outer, inner],
            Limit(_, Via(Arc::unwrap_or_clone, Filter { tests, .. })) => [tests, vec![]],
            _ => [vec![], vec![]],
        };
        let twice = filter(&[1], filter(&[2], scan()));
        assert_eq!(tests(Limit(1, twice.into())), [[Test(1)], [Test(2)]]);
        assert_eq!(tests(Limit(1, filter(&[1], scan()).into())), [vec![Test(1)], vec![]]);
        assert_eq!(CLONES.get(), 0);
    }
);
