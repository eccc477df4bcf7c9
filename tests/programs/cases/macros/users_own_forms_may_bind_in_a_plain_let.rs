// prints: 1 2 3

macro_rules! all {
    ($($part:pat),*) => {
        ($($part),*)
    };
}
macro_rules! take {
    ($part:pat) => {
        [$part, ..]
    };
}
#[deepmatch::deepmatch]
fn main() {
    let all!(a, b) = (1, 2);
    let first = |take!(c): [u8; 2]| c;
    println!("{a} {b} {}", first([3, 4]))
}
