// prints: true
// warnings: none

macro_rules! m {
    ($e:expr) => {
        #[deepmatch::deepmatch]
        #[allow(unreachable_code)]
        fn f() -> bool {
            let _ = $e && false;
            false
        }
    };
}
m!(return true);
fn main() {
    println!("{}", f())
}
