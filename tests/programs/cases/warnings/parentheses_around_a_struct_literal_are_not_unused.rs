// prints: 1 2
// warnings: none

struct Point {
    x: Option<u8>,
}
#[deepmatch::deepmatch]
fn main() {
    if let Point { x: Some(x @ 1..) } = (Point { x: Some(1) }) {
        print!("{x} ")
    }
    match (Point { x: Some(2) }) {
        Point { x: Some(x @ (2 | 3)) } => println!("{x}"),
        _ => {}
    }
}
