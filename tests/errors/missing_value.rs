use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn truth(pair: &(Box<bool>, Box<bool>)) -> u8 {
    match pair {
        (true, _) => 0,
        (false, true) => 1,
    }
}

#[deepmatch]
pub fn length(items: Option<Vec<u8>>) -> u8 {
    match items {
        Some([] | [_, _, ..]) | None => 0,
    }
}

#[deepmatch]
pub fn guarded(flag: Box<bool>, ready: bool) -> u8 {
    match flag {
        true if ready => 0,
        false => 1,
    }
}

pub struct Row(Box<bool>, u8);

#[deepmatch]
pub fn both_ends(row: &Row) -> u8 {
    match row {
        Row(true, ..) => 0,
        Row(.., false, _) => 1,
    }
}
