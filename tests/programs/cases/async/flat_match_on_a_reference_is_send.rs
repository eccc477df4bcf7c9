// prints: sent
// warnings: none

use std::cell::Cell;

async fn pause() {}

#[deepmatch::deepmatch]
async fn work(make: fn() -> Option<Cell<u8>>) {
    let value = make();
    match &value {
        Some(_) => pause().await,
        None => pause().await,
    }
}

fn spawn(_: impl Future + Send) {
    println!("sent")
}

fn main() {
    spawn(work(|| None))
}
