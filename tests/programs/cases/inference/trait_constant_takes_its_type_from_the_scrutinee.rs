// prints: start
// warnings: none

trait Origin {
    const START: Self;
}
impl Origin for u16 {
    const START: u16 = 1;
}
#[deepmatch::deepmatch]
fn main() {
    match 1u16 {
        Origin::START => println!("start"),
        _ => println!("later"),
    }
}
