// prints: (3, Some(2))
// warnings: none

// A `&mut` to a field that the rules only cover with `_` is alive across the match.
#[deepmatch::deepmatch]
fn main() {
    let mut pair = (1, Some(2));
    let total = &mut pair.0;
    match pair {
        (_, Some(n)) => *total += n,
        (_, None) => {}
    }
    println!("{pair:?}");
}
