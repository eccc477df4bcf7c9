// prints: matches!(pair, (_, Some(1))) true match slot { Some(0) => 1, _ => 2, } 2

// Neither could be rewritten: one macro shows its tokens, and `pair` is partly moved.
macro_rules! logged {
    ($value:expr) => {
        println!("{} {}", stringify!($value), $value)
    };
}
#[deepmatch::deepmatch]
fn main() {
    let (pair, slot) = ((String::new(), Some(1)), Some(3));
    drop(pair.0);
    logged!(matches!(pair, (_, Some(1))));
    logged!(match slot {
        Some(0) => 1,
        _ => 2,
    });
}
