//! The panic handler would clash with that of `std`, if anything brought it in.

#![no_std]
#![deny(warnings)]

extern crate alloc;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use deepmatch::deepmatch;

#[deepmatch]
pub fn argument(command: Option<Box<Vec<String>>>) -> Option<String> {
    match command {
        Some(["run", argument]) => Some(argument),
        _ => None,
    }
}

#[test]
fn a_string_moves_out_of_a_vector_in_a_box() {
    let command = |verb: &str| Some(Box::new(alloc::vec![verb.into(), "x".into()]));
    assert_eq!([argument(command("run")), argument(command("go"))], [Some("x".into()), None]);
}

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
