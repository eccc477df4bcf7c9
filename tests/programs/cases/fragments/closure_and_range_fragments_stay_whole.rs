// prints: 3 2
// warnings: none

macro_rules! define {
    ($closure:expr, $range:expr) => {
        #[deepmatch::deepmatch]
        fn main() {
            if let (Some(a), n @ 1..) = ($closure(2), $range.len()) {
                println!("{a} {n}")
            }
        }
    };
}
define!(|n: u8| Some(n + 1), 0..2);
