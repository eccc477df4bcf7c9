// prints: held free
// warnings: none

use std::sync::Mutex;
#[deepmatch::deepmatch]
fn main() {
    let queue = Mutex::new(vec![Some(1)]);
    let state = || if queue.try_lock().is_ok() { "free" } else { "held" };
    match queue.lock().unwrap().pop() {
        Some(Some(_)) => print!("{} ", state()),
        _ => {}
    }
    println!("{}", state());
}
