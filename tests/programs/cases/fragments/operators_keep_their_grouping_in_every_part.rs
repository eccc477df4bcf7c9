// prints: 9 -3
// warnings: none

macro_rules! define {
    ($sum:expr, $either:expr) => {
        #[deepmatch::deepmatch]
        fn f(x: i32) -> i32 {
            match (Some($sum * x), x) {
                (Some(9), _) if $either && x == 0 => 0,
                (Some(9), _) => $sum * 3,
                _ => -$sum,
            }
        }
    };
}
define!(1 + 2, true || false);
fn main() {
    println!("{} {}", f(3), f(1))
}
