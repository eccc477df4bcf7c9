// prints: 7
// warnings: none

// An async fn after an attribute such as `tracing::instrument` has wrapped its body.
#[deepmatch::deepmatch]
async fn first(batch: Vec<u8>) -> u8 {
    async move {
        match batch {
            [n, ..] => n,
            _ => 0,
        }
    }
    .await
}
fn main() {
    let future = std::pin::pin!(first(vec![7, 8]));
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    if let std::task::Poll::Ready(n) = future.poll(&mut context) {
        println!("{n}")
    }
}
