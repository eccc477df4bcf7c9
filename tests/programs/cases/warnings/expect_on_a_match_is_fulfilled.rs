// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn f(v: Option<Option<u8>>) -> u8 {
    #[expect(unused_variables)]
    match v {
        Some(Some(n)) => 1,
        _ => 0,
    }
}
fn main() {
    println!("{}", f(Some(Some(2))));
}
