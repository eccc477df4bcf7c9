// prints: (true, 2)
// stderr: ] matches!(x, Some(1)) = true
// stderr: ] 2 = 2
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let x = Some(1u8);
    let both = dbg!(matches!(x, Some(1)), 2);
    println!("{both:?}");
}
