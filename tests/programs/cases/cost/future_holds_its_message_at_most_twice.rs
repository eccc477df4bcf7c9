// prints: true
// warnings: none

// The future holds the message at most twice, as it does without the attribute.
#![allow(dead_code)]
enum Packet {
    Data([u8; 1000], String),
    Ping,
}
async fn read() -> Option<Packet> {
    None
}
async fn pause() {}
#[deepmatch::deepmatch]
async fn serve() {
    match read().await {
        Some(Packet::Data(_, from)) => {
            pause().await;
            drop(from)
        }
        Some(Packet::Ping) | None => {}
    }
}
fn main() {
    eprintln!("{} bytes", size_of_val(&serve()));
    println!("{}", size_of_val(&serve()) < 2200)
}
