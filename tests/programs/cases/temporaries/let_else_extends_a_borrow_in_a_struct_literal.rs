// prints: 1 end drop
// warnings: none

struct D(Option<u8>);
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
struct Holder<'a> {
    inner: &'a D,
}
#[deepmatch::deepmatch]
fn main() {
    let Holder { inner: D(Some(n)) } = (Holder { inner: &D(Some(1)) }) else { return };
    print!("{n} end ");
}
