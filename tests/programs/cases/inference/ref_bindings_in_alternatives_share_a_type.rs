// prints: 5
// warnings: none

// The alternatives bind one name, which is what fixes the error type.
#[deepmatch::deepmatch]
fn main() {
    match Ok(5u8) {
        Ok(ref n) | Err(ref n) => println!("{n}"),
    }
}
