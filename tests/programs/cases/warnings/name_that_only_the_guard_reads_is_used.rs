// prints: big a1
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some((5, String::from("a"))) {
        Some((n, mut text)) if n > 1 => {
            text.push('1');
            println!("big {text}")
        }
        _ => {}
    }
}
