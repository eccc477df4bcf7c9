// prints: some
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some(Some(1)) {
        #[expect(unused_variables)]
        Some(Some(n)) => println!("some"),
        _ => {}
    }
}
