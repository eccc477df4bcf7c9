mod pointer;

use pointer::{Pointer, pointer};

#[deepmatch::deepmatch]
fn show(entry: &Option<(u8, u8, Pointer<bool>)>) {
    if let Some((ref first, mut second, true)) = entry {
        second += 1;
        println!("{first} {second}");
    }
}

fn main() {
    show(&Some((1, 2, pointer(true))));
}
