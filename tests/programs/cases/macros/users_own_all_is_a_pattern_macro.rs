// prints: 1 2

enum Quantifier {
    All(u8, u8),
    Any,
}
macro_rules! all {
    ($low:pat, $high:pat) => {
        Quantifier::All($low, $high)
    };
}
#[deepmatch::deepmatch]
fn arm(quantifier: Box<Quantifier>) -> u8 {
    match quantifier {
        all!(0, 9) => 1,
        _ => 2,
    }
}
fn main() {
    println!("{} {}", arm(Box::new(Quantifier::All(0, 9))), arm(Box::new(Quantifier::Any)))
}
