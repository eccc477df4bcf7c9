// prints: big
// warnings: none

macro_rules! classify {
    ($value:expr, $guard:expr) => {
        deepmatch::deep!(match $value {
            Some(Some(n)) if $guard && n == 1 => "big",
            _ => "small",
        })
    };
}
fn main() {
    let n = 100;
    println!("{}", classify!(Some(Some(1)), n > 50))
}
