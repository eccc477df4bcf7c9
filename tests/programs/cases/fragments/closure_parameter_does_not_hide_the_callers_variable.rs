// prints: 1 end drop
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
macro_rules! m {
    ($e:ident) => {
        #[deepmatch::deepmatch]
        fn main() {
            let $e = (Some(1u8), D);
            {
                let f = |x: u8| match $e {
                    (Some(n), _) => n + x,
                    _ => 0,
                };
                print!("{} ", f(0));
            }
            print!("end ");
        }
    };
}
m!(x);
