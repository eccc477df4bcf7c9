// prints: 2
// rust: 1.95
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let value = Some(Box::new(2));
    let n = cfg_select! {
        any() => match value { Some(absent::Variant) => 0 },
        _ => match value { Some(2) => 2, _ => 0 },
    };
    println!("{n}");
}
