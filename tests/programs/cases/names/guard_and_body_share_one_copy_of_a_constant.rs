// prints: 5
// warnings: none

use std::cell::Cell;
const C: Option<(u8, Cell<u8>)> = Some((1, Cell::new(0)));
#[deepmatch::deepmatch]
fn main() {
    match C {
        Some((1, c))
            if {
                c.set(5);
                true
            } =>
        {
            println!("{}", c.get())
        }
        _ => {}
    }
}
