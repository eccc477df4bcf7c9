// prints: 2
// warnings: none

#![allow(non_upper_case_globals)]
#[derive(PartialEq)]
enum Level {
    Low,
    High,
}
impl Level {
    const Default: Self = Self::Low;
}
#[deepmatch::deepmatch]
fn f(x: (Level, u8)) -> u8 {
    match x {
        (Level::Default, 1) => 1,
        (Level::Low, 2) => 2,
        (Level::High, _) => 3,
        _ => 4,
    }
}
fn main() {
    assert_eq!(f((Level::High, 0)), 3);
    println!("{}", f((Level::Low, 2)))
}
