// prints: other
// warnings: none

macro_rules! anything {
    () => {
        _
    };
}
#[deepmatch::deepmatch]
fn main() {
    match Some(4) {
        Some(1) => println!("one"),
        anything!() => println!("other"),
    }
}
