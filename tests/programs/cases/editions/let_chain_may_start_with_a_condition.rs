// prints: absent
// warnings: none

fn lookup(key: u8) -> Option<u8> {
    (key > 5).then_some(key)
}
#[deepmatch::deepmatch]
fn main() {
    let key = 3;
    if key > 0
        && let None = lookup(key)
    {
        println!("absent")
    }
}
