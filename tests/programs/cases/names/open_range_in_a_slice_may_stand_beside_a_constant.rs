// prints: 1 2 3

const ONE: u8 = 1;
#[deepmatch::deepmatch]
fn arm(numbers: Vec<u8>) -> u8 {
    match numbers {
        [ONE, ..] => 1,
        [(1..), ..] => 2,
        [0, ..] | [] => 3,
    }
}
fn main() {
    println!("{} {} {}", arm(vec![1]), arm(vec![2]), arm(vec![]))
}
