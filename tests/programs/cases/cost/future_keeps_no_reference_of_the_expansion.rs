// prints: true true
// warnings: none

// Each future is as large as its twin without the attribute.
#![allow(dead_code)]
enum Packet {
    Data(String),
    Ping,
}
async fn read() -> Option<Packet> {
    None
}
async fn pause() {}
macro_rules! twins {
    ($deep:ident $native:ident $parameters:tt $body:tt) => {
        #[deepmatch::deepmatch]
        async fn $deep $parameters $body
        async fn $native $parameters $body
    };
}
twins!(deep_let native_let () {
    let Some(Packet::Data(from)) = read().await else { return };
    pause().await;
    drop(from);
});
twins!(deep_mut native_mut (packet: &mut Option<Packet>) {
    if let Some(Packet::Data(from)) = packet {
        pause().await;
        from.clear();
    }
});
fn main() {
    let by_value = size_of_val(&deep_let()) <= size_of_val(&native_let());
    let by_mut = size_of_val(&deep_mut(&mut None)) <= size_of_val(&native_mut(&mut None));
    println!("{by_value} {by_mut}")
}
