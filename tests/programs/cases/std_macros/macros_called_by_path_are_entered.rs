// prints: [1, 1] yes
// warnings: none

use std::fmt::Write;
#[deepmatch::deepmatch]
fn main() {
    let (value, mut text) = (Some(Box::new(1)), String::new());
    ::core::assert_ne!(core::matches!(value, Some(1)), false, "{}", std::matches!(value, Some(2)));
    let ones =
        std::vec![match value { Some(1) => 1, _ => 0 }; if let Some(1) = value { 2 } else { 0 }];
    core::writeln!(
        text,
        "{}",
        format_args!("{answer}", answer = if let Some(1) = value { "yes" } else { "no" })
    )
    .unwrap();
    println!("{ones:?} {text}");
}
