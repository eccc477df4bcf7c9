mod pointer;

use pointer::{Pointer, pointer};

struct Lock;

impl Lock {
    fn get(&self) -> Option<Pointer<Option<u8>>> {
        Some(pointer(None))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        print!("unlock ");
    }
}

#[deepmatch::deepmatch]
fn nested() {
    if let Some(Some(n)) = Lock.get() { print!("{n} ") } else { print!("else ") }
}

#[deepmatch::deepmatch]
fn flat() {
    if let None = Lock.get() { print!("none ") } else { print!("else ") }
}

fn main() {
    nested();
    flat();
}
