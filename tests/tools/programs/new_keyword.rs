mod pointer;

use pointer::{Pointer, pointer};

#[deepmatch::deepmatch]
fn next(slot: Option<Pointer<Option<u8>>>) -> u8 {
    match slot {
        Some(Some(gen)) if gen > 0 => gen + 1,
        _ => 0,
    }
}

fn main() {
    println!("{}", next(Some(pointer(Some(1)))));
}
