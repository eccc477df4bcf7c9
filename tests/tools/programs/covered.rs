mod pointer;

use pointer::{Pointer, pointer};

type Slot = Option<Pointer<Option<u8>>>;

#[deepmatch::deepmatch]
#[rustfmt::skip]
fn in_a_condition(slot: &Slot) {
    if let Some(Some(0)) = slot { // runs
        println!("zero"); // never runs
    }
}

#[deepmatch::deepmatch]
#[rustfmt::skip]
fn in_a_statement(slot: &Slot) {
    let Some(Some(n)) = slot else { // runs
        return; // runs
    };
    println!("{n}"); // runs
}

#[deepmatch::deepmatch]
#[rustfmt::skip]
fn in_arms(slot: Slot) -> u8 {
    match slot { // runs
        Some(None) => 7, // never runs
        Some(Some(n)) if n > 5 => { // runs
            n - 5 // never runs
        }
        Some(Some(n)) => n + 1, // runs
        None => 0, // runs
    }
}

fn main() {
    for slot in [None, Some(pointer(Some(1)))] {
        in_a_condition(&slot);
        in_a_statement(&slot);
        println!("{}", in_arms(slot));
    }
}
