// prints: true
// warnings: none

use std::cell::RefCell;
static LIMIT: u8 = 3;
#[deepmatch::deepmatch]
fn main() {
    let c = RefCell::new(0);
    let (0, Ok(_)) = (&LIMIT, c.try_borrow_mut()) else {
        println!("{}", c.try_borrow_mut().is_ok());
        return;
    };
}
