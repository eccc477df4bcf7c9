// prints: 1
// warnings: none

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
static COUNTER: Option<(u8, AtomicU8)> = Some((1, AtomicU8::new(0)));
#[deepmatch::deepmatch]
fn main() {
    if let Some((step @ 1.., ref count)) = COUNTER {
        count.fetch_add(step, Relaxed);
    }
    println!("{}", COUNTER.as_ref().unwrap().1.load(Relaxed));
}
