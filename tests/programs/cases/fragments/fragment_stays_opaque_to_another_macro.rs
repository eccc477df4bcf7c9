// prints: opaque opaque
// warnings: none

macro_rules! kind {
    (1) => {
        "token"
    };
    ($other:expr) => {
        "opaque"
    };
}
macro_rules! define {
    ($e:expr) => {
        #[deepmatch::deepmatch]
        fn f(x: Option<Option<u8>>) {
            match x {
                Some(Some(_)) => println!("{} {}", kind!($e), { kind!($e) }),
                _ => {}
            }
        }
    };
}
define!(1);
fn main() {
    f(Some(Some(0)))
}
