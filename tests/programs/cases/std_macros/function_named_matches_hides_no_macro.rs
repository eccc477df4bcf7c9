// prints: true true
// warnings: none

mod util {
    pub fn matches(_: &str) -> bool {
        true
    }
}
use util::matches;
#[deepmatch::deepmatch]
fn main() {
    let b = Box::new(Some(1));
    println!("{} {}", matches!(b, Some(1)), matches("a"));
}
