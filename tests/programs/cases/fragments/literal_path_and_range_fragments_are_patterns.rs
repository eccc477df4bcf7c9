// prints: low minus other
// warnings: none

enum Sign {
    Of(i8),
}
macro_rules! define {
    ($variant:path, $literal:literal, $end:expr, $range:pat_param) => {
        #[deepmatch::deepmatch]
        fn f(x: Option<&Sign>) -> &'static str {
            match x {
                Some(&$variant($literal)) => "minus",
                Some($variant(0..=$end | $range)) => "low",
                _ => "other",
            }
        }
    };
}
define!(Sign::Of, -1, 3, 5..=6);
fn main() {
    println!("{} {} {}", f(Some(&Sign::Of(6))), f(Some(&Sign::Of(-1))), f(Some(&Sign::Of(4))))
}
