// prints: mine 7
// rust: 1.95
// warnings: none

struct Slot {
    value: Option<(String, u8)>,
}
#[deepmatch::deepmatch]
fn main() {
    let slot = Slot { value: Some(("mine".into(), 1)) };
    let other = Slot { value: Some(("theirs".into(), 7)) };
    match slot.value {
        Some((name, 1))
            if let Some(slot) = Some(other)
                && true =>
        {
            println!("{name} {}", slot.value.unwrap().1)
        }
        _ => {}
    }
}
