mod pointer;

use pointer::{Pointer, pointer};

#[allow(dead_code)]
struct Size {
    wide: u8,
    tall: u8,
}

#[deepmatch::deepmatch]
fn width(size: Option<Pointer<Size>>) -> u8 {
    if let Some(Size { wide: 0, ref tall }) = size {
        return 0;
    }
    match size {
        Some(Size { wide, tall }) => wide,
        None => 0,
    }
}

fn main() {
    println!("{}", width(Some(pointer(Size { wide: 1, tall: 2 }))));
}
