// prints: else drop end
// edition: 2021
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
impl D {
    fn get(&self) -> Option<Option<u8>> {
        None
    }
}
#[deepmatch::deepmatch]
fn main() {
    if let Some(Some(_n)) = D.get() {
    } else {
        print!("else ")
    }
    println!("end")
}
