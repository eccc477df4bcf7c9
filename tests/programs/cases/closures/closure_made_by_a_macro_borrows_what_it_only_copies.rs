// prints: 1 end drop
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("drop ")
    }
}
macro_rules! lazily {
    ($e:expr) => {
        || $e
    };
}
macro_rules! define {
    ($e:ident, $body:expr) => {
        #[deepmatch::deepmatch]
        fn main() {
            let $e = (Some(1), D);
            {
                let read = lazily!($body);
                print!("{} ", read());
            }
            print!("end ");
        }
    };
}
define!(
    pair,
    match pair {
        (Some(n), _) => n,
        _ => 0,
    }
);
