#![deny(warnings)]

use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn own(e: Expr) -> i64 {
    match e {
        Add(Lit(unused), Lit(mut needless)) => needless, //~ error: does not need to be mutable
        //~ error: unused variable `unused`
        Neg(Lit(only_in_guard)) if only_in_guard > 0 => 1,
        Neg(Lit(either) | Neg(Lit(either))) if true => 2, //~ error: unused variable `either`
        _ => 3,
    }
}

#[deepmatch(lazy)]
pub fn berry(flags: (Box<bool>, Box<bool>, Box<bool>)) -> u8 {
    match flags { //~ error: no order of tests is lazy enough
        (true, false, _) => 1,
        (false, _, true) => 2,
        (_, true, false) => 3,
        _ => 0,
    }
}

#[deepmatch]
pub fn unused_result(e: &Expr) {
    match e { //~ error: unused `Result` that must be used
        Neg(Zero) => Ok::<u8, u8>(1),
        _ => Err(2),
    };
}

#[deepmatch]
pub async fn unused_result_in_a_future(e: &Expr) {
    match e { //~ error: unused `Result` that must be used
        Neg(Zero) => Ok::<u8, u8>(1),
        _ => Err(2),
    };
}

#[deepmatch]
pub fn cannot_fail(pair: &Box<(Box<(u8, u8)>, u8)>) -> u8 {
    if let ((first, _), _) = pair { //~ error: irrefutable `if let` pattern
        return *first;
    }
    let ((_, second), _) = pair else { return 0 }; //~ error: irrefutable `let...else` pattern
    *second
}
