// prints: own patterns own assertion 1

use deepmatch::*;

macro_rules! patterns {
    ($name:ident) => {
        fn $name() {
            println!("own patterns")
        }
    };
}
macro_rules! assert_matches {
    ($value:expr, $pattern:pat) => {
        println!("own assertion")
    };
}
patterns!(greet);

#[deepmatch]
fn main() {
    greet();
    assert_matches!(1, 2);
    if let Some(n @ 1) = Box::new(Some(1)) {
        println!("{n}")
    }
}
