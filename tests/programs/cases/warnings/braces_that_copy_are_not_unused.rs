// prints: 2 Some(1)
// warnings: none

#![deny(unused_braces)]
#[deepmatch::deepmatch]
fn main() {
    let slot = Some(1);
    if let Some(ref mut copy) = { slot } {
        *copy += 1;
        println!("{copy} {slot:?}")
    }
}
