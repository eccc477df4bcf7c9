// prints: 1_
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut it = [Some(Some(1)), None].into_iter();
    loop {
        match match it.next() {
            Some(x) => x,
            None => break,
        } {
            Some(a) if let Some(n) = a => print!("{n}"),
            _ => print!("_"),
        }
    }
}
