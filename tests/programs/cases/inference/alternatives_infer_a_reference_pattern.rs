// prints: 5

enum Side<A, B> {
    Near(A),
    Far(B),
}
use Side::*;
#[deepmatch::deepmatch]
fn main() {
    match Far(&5u8) {
        Near(&n) | Far(&n) => println!("{n}"),
    }
}
