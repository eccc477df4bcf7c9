use crate::log::{Loud, log};

same! {
    fn a_temporary_lives_to_the_end_of_the_statement() {
        log(match Loud("temporary").some(1) {
            Some(n) => log(n),
            None => log("none"),
        });
        match (Loud("unbound"), Some(2)) {
            (_, Some(n)) => log(n),
            (_, None) => log("none"),
        }
    }

    fn a_temporary_of_if_let_ends_before_the_else() {
        if let Some(0) = Loud("first").some(1) {
            log("then");
        } else if let Some(n) = Loud("second").some(2) {
            log(n);
        } else {
            log("else");
        }
        log("after");
    }

    fn each_turn_of_while_let_drops_its_temporary() {
        let mut turns = 0;
        while let Some(n @ 0..2) = Loud("turn").some(turns) {
            log(n);
            turns += 1;
        }
        log("after");
    }

    fn the_temporaries_of_a_chain_last_through_its_body() {
        if let Some(a) = Loud("a").some(Loud("bound"))
            && let Some(b) = Loud("b").some(2)
        {
            log((&a, b));
        }
        log("after");
    }

    fn let_else_ends_its_temporaries_unless_they_are_borrowed() {
        let Some(n) = Loud("ends").some(1) else { return };
        let Some(kept) = &Some(Loud("borrowed")) else { return };
        let Some(ref also) = Some(Loud("by ref")) else { return };
        log((n, kept, also));
        let Some(0) = Loud("before else").some(1) else { return log("else") };
    }

    fn bindings_drop_in_the_order_of_the_pattern() {
        match (Loud("a"), Some((Loud("b"), Loud("c")))) {
            (_a, Some((_b, _c))) => log("body"),
            _ => log("other"),
        }
        struct Pair { first: Loud, second: Loud }
        match Some(Pair { first: Loud("first"), second: Loud("second") }) {
            Some(Pair { second: _s, first: _f }) => log("body"),
            None => log("none"),
        }
    }

    #[cfg(has_drops_by_the_first_alternative)]
    fn bindings_drop_in_the_order_of_the_first_alternative() {
        for flag in [true, false] {
            match (flag, Loud("left"), Loud("right")) {
                (true, _x, _y) | (false, _y, _x) => log("body"),
            }
        }
    }

    fn a_rule_that_binds_nothing_drops_nothing() {
        let value = Some(Loud("value"));
        match value {
            Some(Loud("other")) | None => log("other"),
            Some(_) => log("body"),
        }
        log(&value);
    }

    fn a_temporary_of_a_guard_ends_with_the_guard() {
        match Some(1) {
            Some(n) if Loud("guard").some(n).is_some() => log("body"),
            _ => log("other"),
        }
    }

    fn let_else_drops_even_borrowed_temporaries_before_its_else() {
        let cell = std::cell::RefCell::new(None::<u8>);
        for turn in 0..4 {
            let Some(_) = (turn != 0).then_some(()) else {
                let Some(_n) = &*cell.borrow() else {
                    log(cell.try_borrow_mut().is_ok());
                    continue;
                };
                continue;
            };
            let Ok(ref _kept) = (if turn == 1 { Err(Loud("by ref")) } else { Ok(Loud("kept")) }) else {
                log("first else");
                continue;
            };
            let (_, 3, Loud(_name)) = (&Loud("left"), { log("middle"); turn }, &Loud("right")) else {
                log("second else");
                continue;
            };
            log("passed");
        }
    }

    fn let_else_extends_through_a_block_and_a_pin() {
        let (Some(1), a, b) = (Some(1), { log("block"); &Loud("a") }, std::pin::pin!(Loud("b"))) else { return };
        log((a, b));
    }
}

// Three rules bind, so each walk has a frame of its own.
same! {
    fn a_record_with_its_own_drop_stays_whole_while_a_neighbour_is_moved() {
        struct Counted(u8);
        impl Drop for Counted {
            fn drop(&mut self) {
                log("counted");
            }
        }
        struct Named(u8, #[allow(dead_code)] Loud);
        impl Drop for Named {
            fn drop(&mut self) {
                log("named");
            }
        }
        enum Job { Count(Loud, Counted), Name(Loud, Named), Plain(Loud) }
        let jobs = [
            Job::Count(Loud("a"), Counted(1)),
            Job::Name(Loud("b"), Named(2, Loud("inner"))),
            Job::Plain(Loud("c")),
        ];
        for job in jobs {
            match job {
                Job::Count(loud, Counted(n)) => log((&loud, n)),
                Job::Name(loud, Named(n, _)) => log((&loud, n)),
                Job::Plain(loud) => log(&loud),
            }
        }
    }
}
