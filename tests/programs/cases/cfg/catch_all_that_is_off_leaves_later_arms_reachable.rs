// prints: one
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some(Some(1)) {
        #[cfg(any())]
        _ => println!("off"),
        Some(Some(1)) => println!("one"),
        _ => println!("other"),
    }
}
