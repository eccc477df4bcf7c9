use crate::log::log;

same! {
    fn bodies_return_break_and_continue() {
        fn first_even(values: &[Option<u8>]) -> Option<u8> {
            'all: for value in values {
                let mut turns = 0;
                let found = loop {
                    turns += 1;
                    match value {
                        Some(0) => break 'all,
                        Some(n) if n % 2 == 1 => continue 'all,
                        Some(_) if turns < 3 => continue,
                        Some(n) => break n.checked_mul(2)?,
                        None => return Some(0),
                    }
                };
                log((turns, found));
            }
            None
        }
        log(first_even(&[Some(1), Some(4), Some(200), None]));
    }

    fn a_labelled_while_let_is_left_by_name() {
        let mut stack = vec![1, 2, 3, 4];
        'stack: while let Some(n) = stack.pop()
            && n > 0
        {
            for m in 0..n {
                match (n, m) {
                    (4, 1) => continue 'stack,
                    (2, _) => break 'stack,
                    pair => log(pair),
                }
            }
        }
        log(stack);
    }

    fn constant_contexts_are_left_alone() {
        const fn unwrap(value: Option<usize>) -> usize {
            match value {
                Some(n) => n,
                None => 0,
            }
        }
        const LENGTH: usize = if let Some(n) = Some(unwrap(Some(2))) { n } else { 0 };
        log([const { matches!(LENGTH, 2) }; match LENGTH { 0 => 1, n => n }]);
    }

    fn a_match_is_an_operand_and_a_statement() {
        let value = Some(2);
        let sum = match value { Some(n) => n, None => 0 } + if let Some(n) = value { n } else { 0 };
        let both = || -> bool { matches!(value, Some(1..)) && !matches!(value, Some(3)) };
        match value { Some(n) => n, None => 0_i32 }.checked_neg().into_iter().for_each(log);
        log((sum, both(), vec![matches!(value, Some(2)); 2], format!("{x}", x = matches!(value, Some(n) if n > 2))));
    }

    fn a_guard_uses_a_binding_in_a_format_string() {
        match Some(12) {
            Some(n) if format!("{n}").len() == 2 => log("two digits"),
            _ => log("other"),
        }
    }

    fn a_failed_assertion_has_the_same_payload() {
        let failure = std::panic::catch_unwind(|| assert!(matches!(Some(Some(1)), Some(None))));
        log(failure.unwrap_err().downcast_ref::<&str>().map(|it| it.replace(' ', "")));
    }

    fn attributes_on_arms_and_on_let_else_keep_their_meaning() {
        let value = Some(Some(1));
        match value {
            #[expect(unused_variables)]
            Some(Some(n)) if value.is_none() => log("guarded"),
            _ => log(if let Some(Some(1)) = value { 1 } else { 2 }),
        }
        #[expect(unused_variables)]
        let Some(Some(unused)) = value else { return };
        #[cfg(any())]
        let Some(Missing) = value else { return };
        log("end");
    }
}
