// prints: 1 3 1 3
// warnings: none

use std::sync::atomic::{AtomicBool, Ordering};
macro_rules! first_time {
    () => {{
        static DONE: AtomicBool = AtomicBool::new(false);
        !DONE.swap(true, Ordering::Relaxed)
    }};
}
#[deepmatch::deepmatch]
fn f(x: (bool, bool)) -> u8 {
    match x {
        (true, true) => 0,
        (_, false) if first_time!() => 1,
        (true, _) => 2,
        (false, _) => 3,
    }
}
#[deepmatch::deepmatch]
fn g(x: (bool, bool)) -> u8 {
    match x {
        (true, _) | (_, true) if first_time!() => 1,
        (true, _) => 2,
        (false, _) => 3,
    }
}
fn main() {
    println!("{} {} {} {}", f((true, false)), f((false, false)), g((true, false)), g((false, true)))
}
