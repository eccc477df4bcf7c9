use crate::log::{Loud, log};

same! {
    fn any_arm_beside_an_if_let_guard_leaves_the_loop() {
        for value in [Some(Some("1")), Some(Some("x")), None] {
            match value {
                Some(Some(text)) if let Ok(n) = text.parse::<u8>() => log(n),
                Some(Some(_)) => break,
                _ => continue,
            }
        }
    }

    fn a_temporary_of_an_if_let_guard_ends_with_the_arm() {
        match Some(1) {
            Some(n) if let Some(m) = Loud("let guard").some(n) => log(m),
            _ => log("other"),
        }
    }

    fn a_binding_that_only_an_if_let_guard_names_is_still_moved() {
        let value = Some(Some(Loud("bound")));
        match value {
            Some(Some(loud)) if let "bound" = loud.0 => log("body"),
            _ => log("other"),
        }
        log("end");
    }

    fn what_an_if_let_guard_binds_is_dropped_first() {
        match Some(Some(Loud("rule"))) {
            Some(Some(_rule)) if let (_first, Some(mut second)) = (Loud("first"), Some(Loud("second"))) => {
                second.0 = "renamed";
                log(&second);
            }
            _ => log("other"),
        }
    }
}
