// prints: 1 2

mod moves {
    macro_rules! from_to {
        ($from:pat => $to:pat) => {
            ($from, $to)
        };
    }
    pub(crate) use from_to as take;
}
use moves::take;
#[deepmatch::deepmatch]
fn arm(step: Box<(u8, u8)>) -> u8 {
    match step {
        take!(1 => 2) => 1,
        _ => 2,
    }
}
fn main() {
    println!("{} {}", arm(Box::new((1, 2))), arm(Box::new((2, 1))))
}
