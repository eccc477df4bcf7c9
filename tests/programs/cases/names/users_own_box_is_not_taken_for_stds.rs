// prints: 1 kept
// warnings: none

struct Box<T>(T, &'static str);
#[deepmatch::deepmatch]
fn f(boxed: Box<Option<u8>>) {
    let read = || match boxed {
        Box(Some(n), _) => n,
        _ => 0,
    };
    println!("{} {}", read(), boxed.1);
}
fn main() {
    f(Box(Some(1), "kept"))
}
