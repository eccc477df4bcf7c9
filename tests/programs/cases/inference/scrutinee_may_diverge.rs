// prints: 7

#[deepmatch::deepmatch]
fn stub(ready: bool) -> u8 {
    if ready {
        match todo!() {
            true => 1,
            false => 0,
        }
    } else {
        7
    }
}
fn main() {
    println!("{}", stub(false))
}
