// The end of each program of the `stack` section, which puts the types and `apply` before it.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static POSITION: AtomicUsize = AtomicUsize::new(0);

/// Every level of `apply` calls this, so the innermost one has the last word.
fn note_position() {
    let local = 0_u8;
    POSITION.store(&raw const local as usize, Relaxed);
}

#[allow(unused_mut)]
fn position_after(levels: usize) -> usize {
    let mut value = (0..2 * levels).fold(Lit(7), |inner, _| Neg(Box::new(inner)));
    apply(/* reference */ value);
    POSITION.load(Relaxed)
}

fn main() {
    println!("{}", position_after(10).abs_diff(position_after(20)) / 10);
}
