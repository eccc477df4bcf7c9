// prints: 1
// warnings: none

#[derive(PartialEq)]
struct P {
    x: u8,
}
macro_rules! m {
    ($e:expr) => {
        #[deepmatch::deepmatch]
        fn f(p: P) -> i32 {
            if p == $e { 1 } else { 0 }
        }
    };
}
m!(P { x: 1 });
fn main() {
    println!("{}", f(P { x: 1 }))
}
