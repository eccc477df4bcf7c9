// prints: 1 3 2
// warnings: none

const FIRST_ARM: u32 = line!() + 4;
#[deepmatch::deepmatch]
fn f(x: Option<u32>, g: bool) -> u8 {
    match x {
        Some(line!()) if g => 1,
        Some(line!()) => 2,
        _ => 3,
    }
}

fn main() {
    let (first, second) = (Some(FIRST_ARM), Some(FIRST_ARM + 1));
    println!("{} {} {}", f(first, true), f(first, false), f(second, false))
}
