// prints: 1
// warnings: none

struct S;
#[deepmatch::deepmatch]
impl S {
    #[deepmatch(skip)]
    const fn new(x: u8) -> u8 {
        assert!(matches!(x, 1..=9));
        x
    }
}
fn main() {
    println!("{}", S::new(1))
}
