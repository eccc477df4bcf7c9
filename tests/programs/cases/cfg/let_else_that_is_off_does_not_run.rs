// prints: 7
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let n = 7;
    #[cfg(any())]
    let Some(Some(n)) = panic!() else { return };
    println!("{n}");
}
