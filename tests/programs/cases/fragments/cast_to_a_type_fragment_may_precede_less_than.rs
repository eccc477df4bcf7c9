// prints: false
// warnings: none

macro_rules! m { ($e:expr, $t:ty) => {
    #[deepmatch::deepmatch]
    fn f(x: u8) -> bool { let v: $t = 3; x as $t < v && $e }
}}
m!(false || true, u32);
fn main() {
    println!("{}", f(9))
}
