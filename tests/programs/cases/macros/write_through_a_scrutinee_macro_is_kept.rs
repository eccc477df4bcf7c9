// prints: (Some(2), 1)
// warnings: none

macro_rules! cur {
    ($e:expr) => {
        $e
    };
}
#[deepmatch::deepmatch]
fn main() {
    let mut e = (Some(1u8), 1u8);
    match cur!(e) {
        (Some(ref mut n), k) => *n += k,
        _ => {}
    }
    println!("{e:?}");
}
