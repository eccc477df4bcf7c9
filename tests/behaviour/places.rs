use crate::log::{Loud, log};

#[derive(Debug)]
enum Kind {
    Count(u32),
    Text(String),
    Both { count: u32, text: String },
}

#[derive(Debug)]
struct Token {
    kind: Kind,
    seen: u32,
}

fn tokens() -> [Token; 3] {
    let both = Kind::Both { count: 2, text: "b".into() };
    [Kind::Count(1), Kind::Text("a".into()), both].map(|kind| Token { kind, seen: 0 })
}

same! {
    fn a_field_behind_a_reference_stays_a_place() {
        fn bump(token: &mut Token) -> Option<&str> {
            match token.kind {
                Kind::Count(n) => token.seen += n,
                Kind::Text(ref text) => return Some(text),
                Kind::Both { count, ref mut text } => {
                    token.seen = count;
                    text.push('!');
                }
            }
            token.kind = Kind::Count(0);
            None
        }
        for mut token in tokens() {
            log(bump(&mut token));
            log(token);
        }
    }

    fn a_field_is_moved_without_its_siblings() {
        for token in tokens() {
            match token.kind {
                Kind::Text(text) | Kind::Both { text, .. } => log(text),
                Kind::Count(n) => log((n, &token.kind)),
            }
            log(token.seen);
        }
    }

    fn an_index_is_evaluated_once() {
        let (mut tokens, mut calls) = (tokens(), 0);
        let mut next = || {
            calls += 1;
            calls - 1
        };
        for _ in 0..3 {
            match tokens[next()].kind {
                Kind::Count(n) => log(n),
                Kind::Text(ref mut text) => text.clear(),
                Kind::Both { ref text, .. } => log(text),
            }
        }
        log((tokens, calls));
    }

    fn explicit_reference_patterns_need_no_mut_on_the_variable() {
        fn count(kind: &mut Kind) -> Option<&mut u32> {
            match kind {
                &mut Kind::Count(ref mut n) => Some(n),
                _ => None,
            }
        }
        fn first(kinds: &mut [Kind]) -> Option<&mut u32> {
            match kinds.first_mut() {
                Some(&mut Kind::Count(ref mut n)) => Some(n),
                _ => None,
            }
        }
        log((count(&mut Kind::Count(1)), first(&mut [Kind::Count(2)])));
    }

    fn a_slice_behind_a_star_or_a_range_is_matched_in_place() {
        let (numbers, words) = (vec![1, 2, 3], [String::from("a")]);
        let slice = numbers.as_slice();
        if let [first, ref rest @ ..] = *slice {
            log((first, rest));
        }
        if let [ref word] = words[..] {
            log(word);
        }
    }

    fn a_reference_in_a_field_is_reborrowed() {
        struct Cursor<'a> { at: Option<&'a mut Kind> }
        fn bump(cursor: &mut Cursor<'_>) {
            if let Some(Kind::Count(n)) = cursor.at {
                *n += 1;
            }
        }
        let mut kind = Kind::Count(1);
        bump(&mut Cursor { at: Some(&mut kind) });
        log(kind);
    }

    fn a_list_is_walked_by_mut() {
        #[derive(Debug)]
        struct Link { value: u8, next: Option<Box<Link>> }
        let mut list = Some(Box::new(Link { value: 1, next: None }));
        let mut cursor = &mut list;
        while let Some(link) = cursor {
            link.value += 1;
            cursor = &mut link.next;
        }
        *cursor = Some(Box::new(Link { value: 9, next: None }));
        log(list);
    }

    fn a_guard_behind_a_lock_is_read_and_changed() {
        let lock = std::sync::Mutex::new(Kind::Count(1));
        match *lock.lock().unwrap() {
            Kind::Count(ref mut n) => *n += 1,
            Kind::Both { count, .. } => log(count),
            _ => {}
        }
        let guard = lock.lock().unwrap();
        if let Kind::Count(n) = *guard {
            log(n);
        }
    }

    fn a_raw_pointer_and_a_static_are_places() {
        static KIND: Kind = Kind::Count(4);
        let pointer = &raw const KIND;
        if let Kind::Count(n) = KIND {
            log(n);
        }
        unsafe {
            if let Kind::Count(n) = *pointer {
                log(n);
            }
        }
    }

    fn a_type_with_drop_lends_and_copies() {
        let mut pair = (Loud("kept"), 1);
        match pair {
            (Loud(name), 0) => log(name),
            (Loud(ref mut name), n) => *name = ["", "renamed"][n],
        }
    }

    #[cfg(has_copies_under_a_moved_binding)]
    fn a_whole_binding_and_its_copied_parts_go_together() {
        for token in tokens() {
            match token.kind {
                whole @ (Kind::Count(n) | Kind::Both { count: n, .. }) => log((whole, n)),
                ref whole @ Kind::Text(ref text) => log((whole, text)),
            }
        }
    }

    fn an_unsized_struct_is_matched_by_reference() {
        struct Tail<T: ?Sized>(u8, T);
        let tail: &Tail<[u8]> = &Tail(1, [2, 3]);
        match tail {
            Tail(0, _) => log("zero"),
            Tail(n, rest) => log((n, rest)),
        }
    }

    fn a_macro_yields_a_value_to_borrow_and_move_from() {
        macro_rules! fail { ($text:expr) => { Err::<u8, String>($text.into()) }; }
        match fail!("no") {
            Ok(n) => log(n),
            Err(ref text) if text.is_empty() => log("empty"),
            Err(text) => log(text.into_bytes()),
        }
    }

    fn a_copy_and_a_borrow_inside_it_stand_beside_a_unique_borrow() {
        let mut pair = (Some(1), 2);
        if let (whole @ Some(ref inner), ref mut other) = pair {
            *other += inner + whole.unwrap_or(0);
        }
        log(pair);
    }

    fn unions_and_mutable_statics_are_matched_in_unsafe_code() {
        union Bits { whole: u32, halves: [u16; 2] }
        static mut LAST: Option<u32> = Some(1);
        unsafe {
            match (0, Bits { whole: 0 }) {
                (1, Bits { whole: 1 }) => log("one"),
                (_, Bits { halves }) => log(halves),
            }
            if let Some(n @ 1..) = LAST {
                log(n);
            }
        }
    }

    fn let_else_moves_one_part_of_a_macros_place_and_borrows_another() {
        macro_rules! itself { ($place:expr) => { $place }; }
        let pair = Some((Loud("borrowed"), Loud("moved")));
        let Some((ref borrowed, moved)) = itself!(pair) else { return };
        drop(moved);
        log(borrowed);
    }

    fn rules_that_bind_the_same_fields_keep_their_own_guards_and_bodies() {
        type Cell = (Option<u8>, Option<String>, u8);
        fn by_reference(cell: &Cell) -> String {
            match cell {
                (Some(0), Some(text), _) => format!("zero {text}"),
                (Some(1), Some(text), count) => format!("one {text} {count}"),
                (Some(2), Some(long), _) if long.len() > 1 => format!("long {long}"),
                (Some(2), Some(text), _) => format!("two {text}"),
                (Some(n @ 3), _, _) => format!("bare {n}"),
                (Some(4), Some(name), times) => format!("four {name} {times}"),
                (Some(5), Some(text), _) => format!("five {text}"),
                (_, Some(text), _) => format!("other {text}"),
                (_, None, _) => "nothing".to_owned(),
            }
        }
        fn by_value(cell: Cell) -> String {
            match cell {
                (Some(0), Some(text), _) => text + " zero",
                (Some(1), Some(text), count) => text.repeat(count.into()),
                (Some(2), Some(long), _) if long.len() > 1 => long + " long",
                (Some(2), Some(text), _) => text + " two",
                (Some(n @ 3), _, _) => n.to_string(),
                (Some(4), Some(name), times) => name + &times.to_string(),
                (Some(5), Some(text), _) => text + " five",
                (_, Some(text), _) => text,
                (_, None, _) => "nothing".to_owned(),
            }
        }
        for first in (0..7).map(Some).chain([None]) {
            for text in [None, Some("a"), Some("bc")] {
                let cell = (first, text.map(String::from), 2);
                log((by_reference(&cell), by_value(cell)));
            }
        }
    }

    fn let_else_lends_from_behind_a_call() {
        fn seen(tokens: &mut [Token]) -> Option<&mut u32> {
            let Kind::Count(n) = &mut tokens.first_mut()?.kind else { return None };
            Some(n)
        }
        log(seen(&mut tokens()));
    }
}
