// prints: 2
// warnings: none

#![allow(non_upper_case_globals)]
const Null: *const u8 = std::ptr::null();
const Nil: *const u8 = 0 as _;
#[deepmatch::deepmatch]
fn f(x: Option<*const u8>, g: bool) -> u8 {
    match x {
        Some(Null) if g => 1,
        Some(Nil) => 2,
        _ => 3,
    }
}
fn main() {
    println!("{}", f(Some(Null), false))
}
