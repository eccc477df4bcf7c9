// prints: 1 end drop
// warnings: none

macro_rules! debug { ($($t:tt)*) => { if false { eprintln!($($t)*) } } } // like log::debug!
#[derive(Debug)]
struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
#[deepmatch::deepmatch]
fn main() {
    let e = (Some(1u8), D);
    {
        let f = || {
            debug!("{:?}", e);
            match e {
                (Some(n), _) => n,
                _ => 0,
            }
        };
        print!("{} ", f());
    }
    print!("end ");
}
