//! As a static library this links only if nothing brings in `std` or `alloc`.

#![no_std]
#![deny(warnings)]

use deepmatch::deepmatch;

pub enum Tree<'a> {
    Leaf(u8),
    Branch(&'a [&'a Tree<'a>]),
}

#[deepmatch]
pub fn only_leaf(tree: &Tree<'_>) -> Option<u8> {
    match tree {
        Tree::Leaf(n) | Tree::Branch([Tree::Leaf(n)]) if *n > 0 => Some(*n),
        _ => None,
    }
}

#[test]
fn references_are_followed() {
    assert_eq!(only_leaf(&Tree::Branch(&[&Tree::Leaf(7)])), Some(7));
    assert_eq!(only_leaf(&Tree::Branch(&[&Tree::Leaf(0)])), None);
}

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
