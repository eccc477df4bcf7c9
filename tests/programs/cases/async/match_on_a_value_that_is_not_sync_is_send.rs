// prints: sent
// warnings: none

use std::cell::Cell;
async fn pause() {}
#[deepmatch::deepmatch]
async fn work(message: Option<(u8, Cell<u8>)>) {
    match message {
        Some((1, cell)) => {
            pause().await;
            cell.set(1)
        }
        Some((_, _)) => pause().await,
        None => {}
    }
}
fn spawn(_: impl Future + Send) {
    println!("sent")
}
fn main() {
    spawn(work(None))
}
