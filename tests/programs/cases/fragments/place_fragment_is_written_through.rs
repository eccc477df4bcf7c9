// prints: (Some(Some(2)), 0)
// warnings: none

macro_rules! bump {
    ($place:expr) => {
        deepmatch::deep!(match $place {
            Some(Some(ref mut n)) => *n += 1,
            _ => {}
        })
    };
}
fn main() {
    let mut pair = (Some(Some(1)), 0);
    bump!(pair.0);
    println!("{pair:?}")
}
