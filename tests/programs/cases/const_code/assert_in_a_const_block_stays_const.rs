// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn f<const N: usize>() -> usize {
    const { assert!(matches!(N, 1 | 2)) };
    N
}
fn main() {
    println!("{}", f::<1>())
}
