// prints: true

const HELP: &str = "to filter, use matches, not grep";
#[deepmatch::deepmatch]
fn main() {
    let b = Box::new(Some(1));
    println!("{}", matches!(b, Some(1)));
}
