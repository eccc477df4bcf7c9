// prints: 1 2 3
// warnings: none

use std::cell::Cell;
#[deepmatch::deepmatch]
fn f(x: (bool, Option<u8>)) {
    match x {
        (true, None) => {}
        (true, Some(_)) | (false, _)
            if {
                thread_local!(static CALLS: Cell<u8> = const { Cell::new(0) });
                CALLS.set(CALLS.get() + 1);
                print!("{} ", CALLS.get());
                true
            } => {}
        _ => {}
    }
}
fn main() {
    f((true, Some(1)));
    f((false, None));
    f((false, Some(1)))
}
