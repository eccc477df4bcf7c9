// prints: Ready(2)
// warnings: none

use std::task::{Context, Waker};
#[deepmatch::deepmatch]
async fn code(method: String, retries: u8) -> u8 {
    let body = async move {
        match method {
            "GET" => retries,
            other => other.len() as u8,
        }
    };
    body.await
}
fn main() {
    let future = std::pin::pin!(code("GET".into(), 2));
    println!("{:?}", future.poll(&mut Context::from_waker(Waker::noop())));
}
