// prints: origin elsewhere
// warnings: none

#![allow(non_upper_case_globals)]
mod at {
    pub const origin: u8 = 0;
}
#[deepmatch::deepmatch]
fn f(x: Option<u8>) -> &'static str {
    match x {
        Some(at::origin) => "origin",
        _ => "elsewhere",
    }
}
fn main() {
    println!("{} {}", f(Some(0)), f(Some(1)))
}
