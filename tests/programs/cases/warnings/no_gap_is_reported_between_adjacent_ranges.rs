// prints: top
// warnings: none

// No gap: the next rule takes u8::MAX.
#![deny(non_contiguous_range_endpoints)]
#[deepmatch::deepmatch]
fn main() {
    match 255u8 {
        ..u8::MAX => println!("below"),
        u8::MAX => println!("top"),
    }
}
