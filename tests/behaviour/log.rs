//! A record of what happened, in order.

use std::cell::RefCell;
use std::fmt::Debug;

thread_local!(static EVENTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn log(event: impl Debug) {
    EVENTS.with_borrow_mut(|events| events.push(format!("{event:?}")));
}

pub fn of(code: fn()) -> Vec<String> {
    code();
    EVENTS.take()
}

/// Logs its name when it is dropped.
#[derive(Debug)]
pub struct Loud(pub &'static str);

impl Loud {
    pub fn some<T>(&self, value: T) -> Option<T> {
        Some(value)
    }
}

impl Drop for Loud {
    fn drop(&mut self) {
        log(("drop", self.0));
    }
}
