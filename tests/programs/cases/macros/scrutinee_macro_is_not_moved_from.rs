// prints: 1 end drop
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
macro_rules! cur {
    ($e:expr) => {
        $e
    };
}
#[deepmatch::deepmatch]
fn main() {
    let e = (Some(1u8), D);
    match cur!(e) {
        (Some(n), _) => print!("{n} "),
        _ => {}
    }
    print!("end ");
}
