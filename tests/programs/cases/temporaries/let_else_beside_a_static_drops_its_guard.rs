// prints: true

use std::cell::RefCell;
#[derive(PartialEq)]
enum Mode {
    Fast,
    Slow,
}
static MODE: Mode = Mode::Fast;
#[deepmatch::deepmatch]
fn main() {
    let c = RefCell::new(0);
    let (Mode::Fast, Ok(_)) = (&MODE, c.try_borrow_mut()) else { return };
    println!("{}", c.try_borrow_mut().is_ok());
}
