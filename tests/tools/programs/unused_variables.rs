mod pointer;

use pointer::{Pointer, pointer};

#[deepmatch::deepmatch]
fn sum(pair: Option<Pointer<(u8, u8)>>) -> u8 {
    let in_an_arm = match pair {
        Some((0, either)) | Some((either, 0)) => 0,
        Some((used, spare)) => used,
        None => 0,
    };
    let in_a_condition = if let Some((1, ignored)) = &pair { 1 } else { 0 };
    let Some((first, second)) = pair else { return 0 };
    in_an_arm + in_a_condition + first
}

fn main() {
    println!("{}", sum(Some(pointer((1, 2)))));
}
