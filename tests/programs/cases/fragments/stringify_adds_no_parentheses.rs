// prints: 1 + 2 == 3
// warnings: none

macro_rules! m {
    ($e:expr, $f:expr) => {
        #[deepmatch::deepmatch]
        fn f() -> &'static str {
            stringify!($e == $f)
        }
    };
}
m!(1 + 2, 3);
fn main() {
    println!("{}", f())
}
