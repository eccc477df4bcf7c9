// prints: sent
// warnings: none

use std::cell::Cell;
async fn pause() {}
#[deepmatch::deepmatch]
async fn work(state: &mut Option<(u8, Cell<u8>)>) {
    if let Some((1, cell)) = state {
        pause().await;
        cell.set(2)
    }
}
fn spawn(_: impl Future + Send) {
    println!("sent")
}
fn main() {
    spawn(work(&mut None))
}
