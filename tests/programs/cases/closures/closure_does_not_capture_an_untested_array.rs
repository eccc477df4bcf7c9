// prints: two
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let mut cells = [1, 2];
    let writer = &mut cells;
    let shape = || match cells {
        [_, _] => "two",
    };
    writer[0] = 5;
    println!("{}", shape());
}
