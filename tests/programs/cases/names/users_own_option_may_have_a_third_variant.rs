// prints: 1 2 3
// warnings: none

enum Option {
    Some(u8),
    None,
    Unknown,
}
use Option::{None, Some, Unknown};
#[deepmatch::deepmatch]
fn f(x: (Option, bool)) -> u8 {
    match x {
        (Some(1), true) => 1,
        (Some(_), _) | (None, _) => 2,
        _ => 3,
    }
}
fn main() {
    println!("{} {} {}", f((Some(1), true)), f((None, true)), f((Unknown, true)))
}
