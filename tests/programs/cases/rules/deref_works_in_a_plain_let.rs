// prints: ada 3
// warnings: none

struct Node {
    name: &'static str,
    child: Box<u8>,
}
#[deepmatch::deepmatch]
fn main() {
    let Node { name, child: deref!(child) } = Node { name: "ada", child: Box::new(3) };
    println!("{name} {child}");
}
