// prints: 3
// warnings: none

macro_rules! def {
    ($p:pat => $r:expr) => {
        #[deepmatch::deepmatch]
        fn f(v: Option<&u8>) -> u8 {
            match v {
                Some(&$p) => $r,
                _ => 0,
            }
        }
    };
}
def!(mut n => { n += 1; n });
fn main() {
    println!("{}", f(Some(&2)));
}
