// prints: top

trait Limit {
    const TOP: u8;
}
struct Small;
impl Limit for Small {
    const TOP: u8 = 9;
}
#[deepmatch::deepmatch]
fn main() {
    match (9u8, true) {
        (Small::TOP, true) => println!("top"),
        _ => println!("other"),
    }
}
