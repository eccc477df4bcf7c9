// prints: 1

macro_rules! def {
    ($v:ident, $log:expr) => {
        #[deepmatch::deepmatch]
        fn f($v: Option<Option<u8>>) -> u8 {
            let r = match $v {
                Some(Some(n)) => n,
                _ => 0,
            };
            #[cfg(any())]
            $log;
            r
        }
    };
}
def!(v, drop(D("trace")));
fn main() {
    println!("{}", f(Some(Some(1))));
}
struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) {
        print!("drop:{} ", self.0)
    }
}
