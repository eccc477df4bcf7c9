// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let b = Some(Box::new(1));
    let n = std::pin::pin!(match b {
        Some(1) => 1,
        _ => 2,
    });
    println!("{n}");
}
