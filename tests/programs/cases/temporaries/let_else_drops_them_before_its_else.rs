// prints: temporary else
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("temporary ")
    }
}
impl D {
    fn get(&self) -> Option<Option<u8>> {
        Some(None)
    }
}
#[deepmatch::deepmatch]
fn main() {
    let Some(Some(_n)) = D.get() else { return println!("else") };
}
