// prints: 9
// warnings: none

#[deepmatch::deepmatch]
fn f(args: &mut [u8]) -> u8 {
    match args {
        [1, x] => *x,
        [2, x] => *x + 1,
        [3, x, _] => *x + 2,
        [4, x, _] => *x + 3,
        [5, x, ..] => *x + 4,
        _ => 0,
    }
}
fn main() {
    println!("{}", f(&mut [3, 7, 0]));
}
