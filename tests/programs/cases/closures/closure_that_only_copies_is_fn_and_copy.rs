// prints: 1 1 a
// warnings: none

fn twice(f: impl Fn() -> u8 + Copy) {
    print!("{} {} ", f(), f())
}
#[deepmatch::deepmatch]
fn main() {
    let entry = Some((1, String::from("a")));
    twice(|| match entry {
        Some((n @ 1.., _)) => n,
        _ => 0,
    });
    println!("{}", entry.unwrap().1);
}
