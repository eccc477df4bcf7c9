// prints: first 1

#[deepmatch::deepmatch]
fn main() {
    let items = [Some((0, "first")), Some((0, "second"))];
    let mut index = 0;
    match items[index] {
        Some((0, _))
            if {
                index += 1;
                false
            } => {}
        Some((_, ref name)) => println!("{name} {index}"),
        None => {}
    }
}
