// prints: 4 3
// warnings: none

fn size<const N: usize>() -> usize {
    N
}
#[deepmatch::deepmatch]
fn main() {
    enum Code {
        Only = match Some((4, true)) {
            Some((n, true)) => n,
            _ => 0,
        },
    }
    println!(
        "{} {}",
        Code::Only as u8,
        size::<{ if let Some(Some(n)) = Some(Some(3)) { n } else { 0 } }>()
    );
}
