// prints: 1

#[derive(Clone, Copy)]
enum F {
    Not(u8),
    Var(u8),
}
macro_rules! not {
    ($p:pat) => {
        F::Not($p)
    };
}
#[deepmatch::deepmatch]
fn f(x: F) -> u8 {
    match x {
        not!(_) => 1,
        _ => 4,
    }
}
fn main() {
    println!("{}", f(F::Not(1)))
}
