// prints: else: free, later: free
// warnings: none

use std::sync::Mutex;
#[deepmatch::deepmatch]
fn main() {
    let pair = (Mutex::new(None::<u8>), 0);
    let state = || if pair.0.try_lock().is_ok() { "free" } else { "held" };
    if let (view!(Mutex::lock => Ok(Some(_))), _) = &pair {
    } else {
        print!("else: {}, ", state())
    }
    let (view!(Mutex::lock => Ok(None)), _) = &pair else { return };
    println!("later: {}", state());
}
