// prints: call a
// warnings: none

macro_rules! fetch {
    () => {{
        print!("call ");
        Some((String::from("a"), 1))
    }};
}
#[deepmatch::deepmatch]
fn main() {
    match fetch!() {
        Some((_, 0)) => {}
        Some((ref text, n)) if n > 0 => println!("{text}"),
        _ => {}
    }
}
