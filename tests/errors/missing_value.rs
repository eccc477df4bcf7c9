use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn truth(pair: &(Box<bool>, Box<bool>)) -> u8 {
    match pair { //~ error: non-exhaustive `(false, false)`
        (true, _) => 0,
        (false, true) => 1, //~ fix: (false, true) => (false, true) | (false, false)
    }
}

#[deepmatch]
pub fn length(items: Option<Vec<u8>>) -> u8 {
    match items { //~ error: non-exhaustive `Some([_])`
        Some([] | [_, _, ..]) | None => 0, //~ fix: None => None | Some([_])
    }
}

#[deepmatch]
pub fn guarded(flag: Box<bool>, ready: bool) -> u8 {
    match flag { //~ error: non-exhaustive `true`
        true if ready => 0,
        false => 1, //~ fix: false => 1, => false => 1, true => 2,
    }
}

pub struct Row(Box<bool>, u8);

#[deepmatch]
pub fn both_ends(row: &Row) -> u8 {
    match row {
        Row(true, ..) => 0, //~ error: cannot tell write out all the fields
        Row(.., false, _) => 1, //~ fix: .., false => false
    }
}
