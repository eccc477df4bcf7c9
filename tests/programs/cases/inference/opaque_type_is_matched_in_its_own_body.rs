// prints: 0 0
// warnings: none

#[deepmatch::deepmatch]
fn count(depth: u8) -> Option<impl Copy> {
    if depth > 0 {
        if let Some((a, b)) = count(depth - 1) {
            let _: (u8, u8) = (a, b);
            println!("{a} {b}")
        }
    }
    Some((depth, 0u8))
}
fn main() {
    count(1);
}
