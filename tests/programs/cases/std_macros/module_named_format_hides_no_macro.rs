// prints: 1 a
// warnings: none

mod util {
    pub mod format {
        pub const W: u8 = 1;
    }
}
use util::format;
#[deepmatch::deepmatch]
fn main() {
    let b = Box::new(Some(1));
    let s = format!(
        "{}",
        match b {
            Some(1) => format::W,
            _ => 0,
        }
    );
    println!("{s} {}", stringify!(a));
}
