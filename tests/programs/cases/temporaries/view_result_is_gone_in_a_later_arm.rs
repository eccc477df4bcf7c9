// prints: Some(1)
// warnings: none

use std::cell::RefCell;
#[deepmatch::deepmatch]
fn main() {
    let slot = Some(RefCell::new(None::<u8>));
    match &slot {
        Some(view!(RefCell::borrow => Some(_))) => {}
        Some(cell) => *cell.borrow_mut() = Some(1),
        None => {}
    }
    println!("{:?}", slot.unwrap().into_inner());
}
