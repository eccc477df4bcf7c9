// prints: a true
// warnings: none

use std::sync::Mutex;
#[deepmatch::deepmatch]
fn main() {
    let queue = Mutex::new(vec![Some(String::from("a"))]);
    let Some(Some(job)) = queue.lock().unwrap().pop() else { return };
    println!("{job} {}", queue.try_lock().is_ok());
}
