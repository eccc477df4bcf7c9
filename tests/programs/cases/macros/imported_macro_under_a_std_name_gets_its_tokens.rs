// prints: matches!(x, Some(Some(1)))
// warnings: none

mod own {
    macro_rules! quote { ($($tokens:tt)*) => { stringify!($($tokens)*) } }
    pub(crate) use quote as format;
}
use own::format;
#[deepmatch::deepmatch]
fn main() {
    println!("{}", format!(matches!(x, Some(Some(1)))))
}
