// prints: 2
// warnings: none

macro_rules! m { ($f:ident, $x:expr, $g:expr) => {{
    let f = |n: &u8| *n > 100;
    deepmatch::deep!(match $x { view!(f => true) if $g => 1, view!($f => true) => 2, _ => 3 })
}}}
fn main() {
    let f = |n: &u8| *n > 1;
    println!("{}", m!(f, 5u8, true))
}
