// prints: 1 2 3

enum Step {
    Take(u8, u8),
}
macro_rules! take {
    ($count:pat) => {
        Step::Take($count, _)
    };
    ($count:pat => $pile:pat) => {
        Step::Take($count, $pile)
    };
}
#[deepmatch::deepmatch]
fn arm(step: Box<Step>) -> u8 {
    match step {
        take!(0) => 1,
        take!(1 => 2) => 2,
        _ => 3,
    }
}
fn main() {
    let [a, b, c] = [(0, 0), (1, 2), (1, 1)].map(|it| arm(Box::new(Step::Take(it.0, it.1))));
    println!("{a} {b} {c}")
}
