// prints: arm drop
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
const DEFAULT: Option<(u8, D)> = Some((1, D));
#[deepmatch::deepmatch]
fn main() {
    match DEFAULT {
        Some((1, _d)) => print!("arm "),
        _ => {}
    }
}
