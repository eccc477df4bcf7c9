// prints: 1
// warnings: none

macro_rules! m {
    ($e:expr) => {
        #[deepmatch::deepmatch]
        const fn f() -> u8 {
            if let false = $e { 1 } else { 0 }
        }
    };
}
m!(true && false);
fn main() {
    println!("{}", f())
}
