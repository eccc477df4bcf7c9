use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use crate::log::log;

fn run<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

same! {
    fn a_closure_borrows_what_it_only_copies_from() {
        let (flat, nested) = (Ok::<u8, String>(1), Some(Ok::<u8, String>(2)));
        let read = || {
            let a = if let Ok(n) = flat { n } else { 0 };
            let b = if let Some(Ok(n)) = nested { n } else { 0 };
            a + b
        };
        log((read(), read(), &flat, &nested));
    }

    fn a_closure_takes_what_it_moves_from() {
        let (flat, nested) = (Some(String::from("a")), Some(Some(String::from("b"))));
        let first = || match flat {
            Some(text) => text,
            None => String::new(),
        };
        let second = move || match nested {
            Some(Some(text)) => text,
            _ => String::new(),
        };
        log((first(), second()));
    }

    fn a_closure_reborrows_a_unique_reference() {
        let mut value = Some(Some(0));
        let reference = &mut value;
        let mut bump = || {
            if let Some(Some(n)) = reference {
                *n += 1;
            }
        };
        bump();
        bump();
        log(value);
    }

    fn a_future_stays_send() {
        async fn sum(cell: Option<std::cell::Cell<u8>>, pair: &mut Option<(u8, u8)>) -> u8 {
            let shared = match Rc::new(Some(1)).as_ref() {
                Some(n) => *n,
                None => 0,
            };
            match (cell, pair) {
                (Some(cell), Some((a, _))) => async { 1 }.await + cell.get() + *a + shared,
                (None, _) | (_, None) => async { 0 }.await,
            }
        }
        async fn borrowed(cell: Option<std::cell::Cell<u8>>) -> u8 {
            match cell {
                Some(_) => async { 1 }.await,
                None => 0,
            }
        }
        log((run(sum(Some(2.into()), &mut Some((3, 0)))), run(borrowed(Some(0.into())))));
    }
}
