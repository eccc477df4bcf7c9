//! A guard may not change what is being matched.
#![allow(unused_assignments, unused_mut)]
use deepmatch::deepmatch;

#[deepmatch]
pub fn assigns_the_reference(mut cursor: &Option<u8>) -> u8 {
    match *cursor {
        Some(_) if { cursor = &Some(2); false } => 0, //~ error: cannot assign `cursor`
        Some(n) => n,
        None => cursor.map_or(0, |n| n),
    }
}

#[deepmatch]
pub fn assigns_the_variable(mut slot: Option<Box<Option<String>>>) -> String {
    match slot {
        Some(Some(_)) if { slot = None; false } => String::new(), //~ error: cannot assign `slot`
        Some(Some(text)) => text,
        _ => String::new(),
    }
}

fn main() {}
