// prints: true
// warnings: none

macro_rules! matches {
    ($s:expr, $p:literal) => {
        $s.contains($p)
    };
}
#[deepmatch::deepmatch]
fn f(x: &str) -> bool {
    matches!(x, "ell")
}
fn main() {
    println!("{}", f("hello"))
}
