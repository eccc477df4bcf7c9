// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn f() -> &'static u8 {
    match Some((1, 2)) {
        Some((ref a, 2)) => a,
        _ => &0,
    }
}
fn main() {
    println!("{}", f())
}
