#![forbid(clippy::all, clippy::unwrap_used, clippy::panic, clippy::unreachable)]
#![forbid(clippy::indexing_slicing, clippy::used_underscore_binding)]

mod pointer;

use pointer::{Pointer, pointer};

#[deepmatch::deepmatch]
fn number(slot: Option<Pointer<Option<String>>>) -> u8 {
    match slot {
        Some(Some(text)) if !text.is_empty() => text.parse().unwrap_or(0),
        Some(None) => 1,
        _ => 2,
    }
}

fn main() {
    println!("{}", number(Some(pointer(None))));
}
