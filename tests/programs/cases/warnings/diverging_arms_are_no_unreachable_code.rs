// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn f(x: Option<Option<u8>>) -> u8 {
    match x {
        Some(Some(n)) => return n,
        Some(None) => panic!(),
        None => std::process::exit(1),
    }
}
fn main() {
    println!("{}", f(Some(Some(1))))
}
