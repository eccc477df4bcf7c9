// prints: passed
// rust: 1.96

use std::{assert_matches, debug_assert_matches};
#[deepmatch::deepmatch]
fn main() {
    let value = Some(Box::new(Some(3)));
    assert_matches!(&value, Some(Some(n)) if *n > 1);
    debug_assert_matches!(value, Some(Some(1 | 3)), "with {} message", "a");
    println!("passed");
}
