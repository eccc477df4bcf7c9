// prints: 2
// warnings: none

#![allow(non_upper_case_globals)]
trait L {
    const Lo: Self;
    const Hi: Self;
}
impl L for u8 {
    const Lo: u8 = 0;
    const Hi: u8 = 1;
}
impl L for i8 {
    const Lo: i8 = 0;
    const Hi: i8 = 0;
}
#[deepmatch::deepmatch]
fn f(t: (u8, i8), g: bool) -> u8 {
    match t {
        (L::Lo, L::Lo) if g => 1,
        (L::Lo, L::Hi) => 2,
        (L::Hi, _) => 3,
        _ => 4,
    }
}
fn main() {
    println!("{}", f((0, 0), false))
}
