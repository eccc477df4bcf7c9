// prints: 2 1
// warnings: none

#[deepmatch::deepmatch]
mod sizes {
    pub const fn width(x: Option<(u8, bool)>) -> usize {
        assert!(matches!(x, Some((1.., _))));
        match x {
            Some((n, true)) => n as usize,
            _ => 0,
        }
    }
    pub fn lengths() -> (usize, usize) {
        (
            vec![0u8; width(Some((2, true)))].len(),
            [0u8; match Some(Some(1)) {
                Some(Some(n)) => n,
                _ => 0,
            }]
                .len(),
        )
    }
}
fn main() {
    let (a, b) = sizes::lengths();
    println!("{a} {b}")
}
