// prints: 3 true
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let b = Some(Box::new(1));
    println!("{type} {}", matches!(b, Some(1)), type = 3);
}
