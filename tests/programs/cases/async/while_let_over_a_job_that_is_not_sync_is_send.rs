// prints: sent
// warnings: none

use std::future::Future;
type Job = Box<dyn FnOnce() + Send>; // Send, not Sync
async fn recv() -> Option<Job> {
    None
}
async fn pause() {}
#[deepmatch::deepmatch]
async fn worker() {
    while let Some(job) = recv().await {
        pause().await;
        job();
    }
}
fn spawn(_: impl Future + Send) {
    println!("sent")
} // the bound of tokio::spawn and async_trait
fn main() {
    spawn(worker())
}
