// prints: 1 2 3
// warnings: none

use Option::Some as Just;
#[deepmatch::deepmatch]
fn f(x: (Option<u8>, bool)) -> u8 {
    match x {
        (Some(0), true) => 1,
        (Just(1), _) => 2,
        _ => 3,
    }
}
fn main() {
    println!("{} {} {}", f((Some(0), true)), f((Some(1), false)), f((None, true)))
}
