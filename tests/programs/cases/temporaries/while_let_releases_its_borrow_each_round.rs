// prints: 2 false 1 false true
// warnings: none

use std::cell::RefCell;
#[deepmatch::deepmatch]
fn main() {
    let stack = RefCell::new(vec![Some(1), Some(2)]);
    while let Some(Some(n)) = stack.borrow_mut().pop() {
        print!("{n} {} ", stack.try_borrow().is_ok())
    }
    println!("{}", stack.try_borrow().is_ok());
}
