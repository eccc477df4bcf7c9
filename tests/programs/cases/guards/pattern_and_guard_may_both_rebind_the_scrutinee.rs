// prints: 12
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let text = Some("12");
    match text {
        Some(text) if let Ok(text) = text.parse::<u8>() => println!("{text}"),
        _ => println!("none"),
    }
}
