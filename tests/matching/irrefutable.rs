//! Pattern forms and named patterns in `let`, `for` and parameters.

use std::cell::RefCell;
use std::rc::Rc;

use crate::strategies::under_every_strategy;

#[allow(clippy::box_collection, reason = "`deref!` needs a pointer to pass")]
struct Entry {
    key: Box<String>,
    count: Box<u8>,
}

fn entry(key: &str, count: u8) -> Entry {
    Entry { key: Box::new(key.into()), count: Box::new(count) }
}

/// Writes its name in the log when it is dropped.
struct Noisy<'a>(&'static str, &'a RefCell<Vec<&'static str>>);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

deepmatch::patterns! {
    entries {
        Counted(key, count) = Entry { key: deref!(key), count: deref!(count) };
    }
}

under_every_strategy!(
    #[test]
    #[deepmatch]
    fn let_binds_what_a_pointer_holds() {
        let mut pair = (Box::new(String::from("a")), Rc::new(1));
        let (deref!(text), _) = &mut pair;
        text.push('b');
        let (deref!(text), deref!(n)) = &pair;
        assert_eq!((text.as_str(), n), ("ab", &1));
        let (deref!(mut text), deref!(n)): (Box<String>, Rc<u8>) = pair;
        text.push('c');
        assert_eq!((text, n), (String::from("abc"), 1));
    }

    #[test]
    #[deepmatch]
    fn a_name_may_borrow_through_a_shared_parameter() {
        fn target(deref!(text): &Rc<String>) -> &String {
            text
        }
        fn filled(option: &Rc<Option<u8>>) -> Option<&Rc<Option<u8>>> {
            let whole @ Some(1..) = option else { return None };
            Some(whole)
        }
        assert_eq!(target(&Rc::new("a".into())), "a");
        assert_eq!([0, 1].map(|n| filled(&Rc::new(Some(n))).is_some()), [false, true]);
    }

    #[test]
    #[deepmatch]
    fn let_takes_every_form() {
        let all!(view!(str::len => length), take!(Rc::unwrap_or_clone => text)) =
            Rc::new(String::from("abc"));
        assert_eq!((length, text), (3, String::from("abc")));
    }

    #[test]
    #[deepmatch(using(entries))]
    fn let_takes_a_named_pattern() {
        let Counted(key, count) = entry("a", 1);
        assert_eq!((key, count), (String::from("a"), 1));
    }

    #[test]
    #[deepmatch(using(entries))]
    fn for_binds_in_each_mode() {
        let (mut entries, mut keys) = (vec![entry("a", 1), entry("b", 2), entry("c", 3)], vec![]);
        for Counted(_, count) in &mut entries {
            *count *= 2;
        }
        for Entry { count: deref!(count), .. } in &entries {
            assert_eq!(count % 2, 0);
        }
        'entries: for Counted(key, count) in entries {
            if count == 4 {
                continue 'entries;
            }
            keys.push(key);
        }
        assert_eq!(keys, ["a", "c"]);
    }

    #[test]
    #[deepmatch(using(entries))]
    fn parameters_bind_in_each_mode() {
        fn key(Counted(key, _): &Entry) -> &str {
            key
        }
        fn add(Counted(_, count): &mut Entry, deref!(more): Box<u8>) {
            *count += more;
        }
        fn parts(Counted(key, count): Entry) -> (String, u8) {
            (key, count)
        }
        let mut entry = entry("a", 1);
        add(&mut entry, Box::new(2));
        assert_eq!(key(&entry), "a");
        assert_eq!(parts(entry), (String::from("a"), 3));
    }

    #[test]
    #[deepmatch(using(entries))]
    fn methods_have_such_parameters() {
        trait Weigh {
            fn weigh(&self, Counted(_, count): &Entry) -> u8 {
                *count
            }
        }
        impl Weigh for () {}
        impl Weigh for u8 {
            fn weigh(&self, Counted(_, count): &Entry) -> u8 {
                self * count
            }
        }
        assert_eq!((().weigh(&entry("a", 2)), 3.weigh(&entry("a", 2))), (2, 6));
    }

    #[test]
    #[deepmatch(using(entries))]
    fn closure_parameters_bind_in_each_mode() {
        let mut entries = [entry("a", 1), entry("b", 2)];
        entries.iter_mut().for_each(|Counted(key, _)| key.push('!'));
        assert_eq!(entries.iter().fold(0, |sum, Counted(_, count)| sum + count), 3);
        assert_eq!(entries.map(|Counted(key, _)| key), ["a!", "b!"]);
        let sum = |deref!(a): Box<u8>, deref!(b): Rc<u8>| -> u8 { a + b };
        assert_eq!(sum(Box::new(1), Rc::new(2)), 3);
    }

    #[test]
    #[deepmatch]
    fn what_a_parameter_does_not_bind_lasts_through_the_body() {
        fn run((deref!(bound), _): (Box<Noisy<'_>>, Noisy<'_>)) {
            bound.1.borrow_mut().push("body");
        }
        let log = RefCell::new(Vec::new());
        run((Box::new(Noisy("bound", &log)), Noisy("unbound", &log)));
        assert_eq!(log.take(), ["body", "bound", "unbound"]);
    }
);
