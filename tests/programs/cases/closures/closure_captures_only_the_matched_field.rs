// prints: 1 ab
// warnings: none

struct Pair {
    left: Option<Option<u8>>,
    right: String,
}
#[deepmatch::deepmatch]
fn main() {
    let mut pair = Pair { left: Some(Some(1)), right: "a".into() };
    let read = || match pair.left {
        Some(Some(n)) => n,
        _ => 0,
    };
    pair.right.push('b');
    println!("{} {}", read(), pair.right);
}
