// prints: other
// warnings: none

fn next<T: Default>() -> T {
    T::default()
}
#[deepmatch::deepmatch]
fn main() {
    let magic = next();
    match &magic {
        b"GIF8" => println!("gif"),
        _ => println!("other"),
    }
}
