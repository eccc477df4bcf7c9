//! A macro that `deepmatch::name!` can call is in `deepmatch::*` too.

#[macro_use]
mod macros {
    macro_rules! assert_matches {
        ($value:expr, $pattern:pat) => {
            assert!(matches!($value, $pattern))
        };
    }
}

mod rules {
    use deepmatch::*; //~ fix: * => deepmatch

    #[deepmatch]
    pub fn check(n: u8) {
        assert_matches!(n, 1); //~ error: `assert_matches` is ambiguous
    }
}

fn main() {}
