// prints: Ready("a")
// warnings: none

// What `async_trait` makes of a method.
use std::pin::Pin;
use std::task::{Context, Waker};
#[deepmatch::deepmatch]
fn name(request: Option<Box<Result<String, u8>>>) -> Pin<Box<dyn Future<Output = String> + Send>> {
    Box::pin(async move {
        match request {
            Some(Ok(name)) => name,
            Some(Err(_)) | None => String::new(),
        }
    })
}
fn main() {
    let mut future = name(Some(Box::new(Ok("a".into()))));
    println!("{:?}", future.as_mut().poll(&mut Context::from_waker(Waker::noop())));
}
