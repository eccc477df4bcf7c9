use deepmatch::deepmatch;

fn main() {}

#[deepmatch]
pub fn guarded(flag: &Option<Box<bool>>, open: bool) -> u8 {
    match flag { //~ error: `Some(true)` not covered; a rule with a guard covers nothing
        Some(true) if open => 0, //~ fix: if open =>
        Some(false) | None => 1,
    }
}

#[deepmatch]
pub fn negation_beside_an_element_from_the_end(bytes: &Vec<u8>) -> u8 {
    match bytes { //~ error: cannot tell since `not!` or `all!` stands beside `_` arm
        [not!(0), ..] => 0,
        [.., 0] => 1,
        [] => 2, //~ fix: 2, => 2, _ => 3,
    }
}
