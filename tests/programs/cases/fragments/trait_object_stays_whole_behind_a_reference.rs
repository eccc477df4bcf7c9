// prints: 1
// warnings: none

macro_rules! m {
    ($t:ty) => {
        #[deepmatch::deepmatch]
        fn f(p: &$t) -> String {
            p.to_string()
        }
    };
}
m!(dyn std::fmt::Display + Send);
fn main() {
    println!("{}", f(&1))
}
