// prints: sent
// warnings: none

use std::sync::mpsc::Receiver;
async fn pause() {}
async fn next() -> Option<Box<Option<Receiver<u8>>>> {
    None
}
#[deepmatch::deepmatch]
async fn work() {
    let Some(Some(first)) = next().await else { return pause().await };
    if let Some(Some(second)) = next().await {
        pause().await;
        drop(second)
    } else {
        pause().await
    }
    drop(first);
}
fn spawn(_: impl Future + Send) {
    println!("sent")
}
fn main() {
    spawn(work())
}
