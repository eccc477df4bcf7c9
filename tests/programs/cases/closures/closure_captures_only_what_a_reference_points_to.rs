// prints: false
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn probe<'long>(cursor: &mut &'long [u8]) -> impl Fn() -> bool + use<'long> {
    || match *cursor {
        &[] => true,
        _ => false,
    }
}
fn main() {
    println!("{}", probe(&mut &[1u8][..])())
}
