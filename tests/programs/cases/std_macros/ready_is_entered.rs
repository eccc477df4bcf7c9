// prints: Ready(1)
// warnings: none

use std::task::{Poll, ready};
#[deepmatch::deepmatch]
fn f(b: &Option<Box<u8>>) -> Poll<u8> {
    Poll::Ready(ready!(match b {
        Some(1) => Poll::Ready(1),
        _ => Poll::Pending,
    }))
}
fn main() {
    println!("{:?}", f(&Some(Box::new(1))))
}
