//! Like `differences.rs`, for a Rust that has `if let` guards.

use deepmatch::deepmatch;

#[deepmatch]
pub fn extended_temporary_after_if_let(value: Option<Option<&str>>) -> usize {
    let text: &String = match value {
        Some(Some(word)) if let Ok(n) = word.parse::<u8>() => &n.to_string(), //~ error: temporary value dropped
        _ => &String::new(),
    };
    text.len()
}

fn main() {}
