// prints: 1
// warnings: none

macro_rules! some {
    ($p:pat) => {
        Some($p)
    };
}
#[deepmatch::deepmatch]
fn main() {
    println!(
        "{}",
        match (Some(5), true) {
            (some!(_n), true) => 1,
            _ => 0,
        }
    );
}
