// prints: 1
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let value = Some((1, 2));
    let pointer = &raw const value;
    if let Some((n, 2)) = unsafe { *pointer } {
        println!("{n}")
    }
}
