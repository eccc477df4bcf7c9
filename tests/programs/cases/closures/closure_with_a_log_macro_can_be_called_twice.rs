// prints: 2
// warnings: none

macro_rules! debug { ($($t:tt)*) => { if false { eprintln!($($t)*) } } } // like log::debug!
#[deepmatch::deepmatch]
fn main() {
    let e = Some((1u8, String::new()));
    let f = || {
        debug!("{:?}", e);
        if let Some((n, _)) = e { n } else { 0 }
    };
    println!("{}", f() + f());
}
