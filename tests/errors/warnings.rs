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
