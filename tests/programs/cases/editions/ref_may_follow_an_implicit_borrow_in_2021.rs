// prints: 1 3
// edition: 2021
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    if let Some((ref a, mut b)) = &Some((1, 2)) {
        b += 1;
        println!("{a} {b}")
    }
}
