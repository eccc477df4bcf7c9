// prints: some

union Bits {
    whole: u32,
}
#[deepmatch::deepmatch]
fn main() {
    match Some(Bits { whole: 1 }) {
        Some(Bits { whole: _ }) => println!("some"),
        None => println!("none"),
    }
}
