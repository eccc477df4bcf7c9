// prints: 200
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    if let Some(Ok(n)) = Some("200").map(str::parse) {
        let n: u8 = n;
        println!("{n}")
    }
}
