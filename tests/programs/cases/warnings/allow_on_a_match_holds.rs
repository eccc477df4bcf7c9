// prints: 0
// warnings: none

#![deny(unsafe_code)]
#[deepmatch::deepmatch]
fn f(v: Option<Option<u8>>) -> u8 {
    #[allow(unsafe_code)]
    match v {
        Some(Some(n)) => unsafe { *&raw const n },
        _ => 0,
    }
}
fn main() {
    println!("{}", f(None))
}
