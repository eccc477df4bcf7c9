// prints: 1

macro_rules! def {
    ($x:ident, $s:stmt, $t:stmt) => {
        #[deepmatch::deepmatch]
        fn f(v: Option<Option<u8>>) -> u8 {
            let $x = 1;
            #[cfg(any())]
            $s;
            #[cfg(any())]
            $t;
            match v {
                Some(Some(_)) => $x,
                _ => 0,
            }
        }
    };
}
def!(x, let x = 2, drop(D("ran")));
fn main() {
    println!("{}", f(Some(Some(1))));
}
struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) {
        print!("drop:{} ", self.0)
    }
}
