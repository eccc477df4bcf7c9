// prints: out
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut previous = None;
    for word in ["-o", "out"] {
        if let Some("-o") = previous {
            println!("{word}")
        }
        previous = Some(word);
    }
}
