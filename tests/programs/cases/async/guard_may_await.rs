// prints: Ready("a")
// warnings: none

use std::task::{Context, Waker};
async fn allowed(n: u8) -> bool {
    n > 1
}
#[deepmatch::deepmatch]
async fn pick(x: Option<(u8, u8, String)>) -> String {
    match x {
        Some((n, _, text)) | Some((_, n, text)) if allowed(n).await => text,
        _ => String::new(),
    }
}
fn main() {
    let future = std::pin::pin!(pick(Some((1, 2, "a".into()))));
    println!("{:?}", future.poll(&mut Context::from_waker(Waker::noop())));
}
