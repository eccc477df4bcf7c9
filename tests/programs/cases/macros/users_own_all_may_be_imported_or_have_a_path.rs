// prints: 1 2 3

mod pairs {
    macro_rules! both {
        ($each:pat) => {
            ($each, $each)
        };
    }
    pub(crate) use both as all;
}
use pairs::all;
#[deepmatch::deepmatch]
fn arm(pair: Box<(u8, u8)>) -> u8 {
    match pair {
        all!(0) => 1,
        pairs::all!(1) => 2,
        _ => 3,
    }
}
fn main() {
    println!("{} {} {}", arm(Box::new((0, 0))), arm(Box::new((1, 1))), arm(Box::new((0, 1))))
}
