// prints: 12
// rust: 1.95
// edition: 2021
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some(Some("12")) {
        Some(Some(text))
            if !text.is_empty()
                && let Ok(n @ 1..) = text.parse::<u8>() =>
        {
            println!("{n}")
        }
        _ => {}
    }
}
