// prints: 1 2
// warnings: none

macro_rules! define {
    ($theirs:ident) => {
        #[deepmatch::deepmatch]
        fn f(pair: (Option<u8>, Option<u8>)) {
            match pair {
                (Some(n), Some($theirs)) if n < $theirs => println!("{} {}", n, $theirs),
                _ => {}
            }
        }
    };
}
define!(n);
fn main() {
    f((Some(1), Some(2)))
}
