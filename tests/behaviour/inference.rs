use std::convert::Infallible;
use std::fmt::Debug;

use crate::log::log;

same! {
    fn the_body_can_fix_the_type_of_the_subject() {
        let n: u8 = match "7".parse() {
            Ok(n) => n,
            Err(_) => 0,
        };
        let words: Vec<String> = match ["a"].iter().map(|it| it.parse()).collect() {
            Ok(words) => words,
            Err::<_, Infallible>(_) => Vec::new(),
        };
        let mut last = None;
        for word in ["x", "y"] {
            if let Some(before) = last {
                log(String::clone(&before));
            }
            last = Some(word.to_owned());
        }
        log((n, words));
    }

    fn arms_unify_to_a_trait_object_or_a_function_pointer() {
        for value in [Some(1), None] {
            let shown: &dyn Debug = match &value {
                Some(n) => n,
                None => &"none",
            };
            let step = match value {
                Some(_n) => u8::wrapping_add,
                None => u8::wrapping_sub,
            };
            let closure = match value {
                Some(_n) => |x: u8| x + 1,
                None => |x: u8| x + 2,
            };
            let boxed: Box<dyn Debug> = if let Some(n) = value { Box::new(n) } else { Box::new("none") };
            log((shown, step(3, 1), closure(1), boxed));
        }
    }

    fn empty_types_need_no_arm() {
        fn absurd(never: Infallible) -> u8 {
            match never {}
        }
        let certain: Option<Result<u8, Infallible>> = Some(Ok(1));
        match certain {
            Some(Ok(n)) => log(n),
            None => log("none"),
        }
        log(Ok(2).unwrap_or_else(absurd));
    }

    #[allow(unreachable_code, clippy::diverging_sub_expression)]
    fn a_match_whose_arms_all_diverge_diverges() {
        fn sign(n: Option<i8>) -> i8 {
            let _: () = match n {
                Some(n) => return n.signum(),
                None => return 0,
            };
        }
        log(sign(Some(-3)));
    }

    fn a_string_of_unknown_type_meets_its_literals() {
        match String::from("a").as_ref() {
            "a" => log(1),
            other => log(other),
        }
    }

    fn a_slice_pattern_fixes_the_length_of_an_array() {
        fn zeros<const N: usize>() -> [u8; N] {
            [0; N]
        }
        log(matches!(zeros(), [0, 0]));
    }

    #[allow(clippy::needless_late_init)]
    fn a_variable_is_initialised_in_every_arm() {
        let text;
        match Some(1) {
            Some(n) => text = n + 1,
            None => text = 0,
        }
        log(text);
    }

    fn a_literal_says_nothing_about_the_branches_of_the_subject() {
        fn opens(bytes: &[u8]) -> Option<bool> {
            Some(matches!(bytes.first()?, b'('))
        }
        log((opens(b"("), matches!(if opens(b"").is_some() { &0 } else { &1 }, 1)));
    }
}
