// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn g(input: &mut &[u8]) -> usize {
    let all = &*input;
    if let [b'a', rest @ ..] = input { all.len() - rest.len() } else { 0 }
}
fn main() {
    println!("{}", g(&mut &b"abc"[..]));
}
