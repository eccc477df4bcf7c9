// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some((7, 2)) {
        Some((0u8, _)) => {}
        Some((n, _)) => println!("{}", size_of_val(&n)),
        None => {}
    }
}
