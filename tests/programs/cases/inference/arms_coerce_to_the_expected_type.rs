// prints: 1 [1, 2]
// warnings: none

use std::fmt::Debug;
#[deepmatch::deepmatch]
fn main() {
    let key = Some(Some(1));
    let shown: Box<dyn Debug> = match key {
        Some(Some(n)) => Box::new(n),
        _ => Box::new("none"),
    };
    let slice: &[u8] = if let Some(Some(1)) = key { &[1, 2] } else { &[] };
    println!("{shown:?} {slice:?}");
}
