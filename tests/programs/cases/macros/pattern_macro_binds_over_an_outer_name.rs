// prints: 9 5
// warnings: none

macro_rules! some {
    ($name:ident) => {
        Some($name)
    };
}
#[deepmatch::deepmatch]
fn main() {
    let n = 9;
    print!("{n} ");
    match (Some(5), Some(true)) {
        (some!(n), Some(true)) if n < 9 => println!("{n}"),
        _ => println!("other"),
    }
}
