// prints: Some((3, 1))
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut state = Some((1, 1));
    let mut step = || {
        if let Some((ref mut total, by @ 1..)) = state {
            *total += by
        }
    };
    step();
    step();
    println!("{state:?}");
}
