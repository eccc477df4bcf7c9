// prints: 1

enum E {
    A(u8),
    B(u8),
    C,
}
macro_rules! m {
    ($p:pat => $b:expr) => {
        #[deepmatch::deepmatch]
        fn f(e: Option<E>) -> u8 {
            match e {
                Some(ref _w @ $p) => $b,
                _ => 0,
            }
        }
    };
}
m!(E::A(x @ 1..) | E::B(x @ 1..) => x);
fn main() {
    println!("{}", f(Some(E::B(1))))
}
