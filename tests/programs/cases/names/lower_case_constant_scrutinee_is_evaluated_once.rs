// prints: arm drop
// warnings: none

#![allow(non_upper_case_globals)]
struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
const fallback: Option<(u8, D)> = Some((1, D));
#[deepmatch::deepmatch]
fn main() {
    if let Some((1, ref _d)) = fallback {
        print!("arm ")
    }
}
