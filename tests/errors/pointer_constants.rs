#![allow(non_upper_case_globals)]

use deepmatch::deepmatch;

fn main() {}

const Null: *const u8 = std::ptr::null(); //~ fix: Null => NULL
const Dangling: *const u8 = 1 as _; //~ fix: Dangling => DANGLING

/// A table of up to 12 rules does not rely on the names.
#[deepmatch]
pub fn camel_case(entry: &(u8, Box<*const u8>)) -> u8 {
    match entry {
        (0, Null) => 0, //~ error: a constant that rustc cannot compare in capitals
        //~ fix: Null => NULL
        (0, Dangling) => 1, //~ error: a constant that rustc cannot compare in capitals
        //~ fix: Dangling => DANGLING
        (1, _) => 2,
        (2, _) => 3,
        (3, _) => 4,
        (4, _) => 5,
        (5, _) => 6,
        (6, _) => 7,
        (7, _) => 8,
        (8, _) => 9,
        (9, _) => 10,
        (10, _) => 11,
        _ => 12,
    }
}
