use deepmatch::deepmatch;

include!("expr.in");

/// Calls `$user` with the tokens, doubled once for each `x`.
macro_rules! doubled {
    ($user:ident, [$($tokens:tt)*] x $($more:tt)*) => {
        doubled!($user, [$($tokens)* $($tokens)*] $($more)*);
    };
    ($user:ident, [$($tokens:tt)*]) => {
        $user!($($tokens)*);
    };
}

macro_rules! deep_pattern {
    ($($prefix:tt)*) => {
        #[deepmatch]
        pub fn deep_pattern(flag: $($prefix)* bool) -> bool {
            matches!(flag, $($prefix)* true) //~ error: patterns at most 64 deep
        }
    };
}
doubled!(deep_pattern, [& & & & &] x x x x);

macro_rules! long_prefix {
    ($($prefix:tt)*) => {
        #[deepmatch]
        pub fn long_prefix(flag: bool) -> bool {
            matches!(flag, $($prefix)* true)
        }
    };
}
doubled!(long_prefix, [&] x x x x x x x x x); //~ error: at most 500 `&` and `@` in a row

macro_rules! deep_code {
    ($($cells:tt)*) => {
        #[deepmatch]
        pub fn deep_code(bytes: &[u8; 160]) -> bool {
            matches!(bytes, [$($cells)*]) //~ error: nest too deeply split it
        }
    };
}
doubled!(deep_code, [0 | 1, 0 | 1, 0 | 1, 0 | 1, 0 | 1,] x x x x x);

macro_rules! long_path {
    ($($cells:tt)*) => {
        #[deepmatch]
        pub fn long_path(bytes: &Vec<u8>) -> bool {
            matches!(bytes, [$($cells)*]) //~ error: too many tests split it
        }
    };
}
doubled!(long_path, [0, 1, 2, 3, 4,] x x x x x x x x x x);

macro_rules! many_rules {
    ($($number:tt)*) => {
        #[deepmatch]
        pub fn many_rules(byte: &Option<Box<u8>>) {
            match byte {
                $(Some($number) => {})* //~ error: at most 10000 rules
            }
        }
    };
}
doubled!(many_rules, [0 1 2 3 4] x x x x x x x x x x x);

macro_rules! many_tests {
    ($($bytes:tt)*) => {
        #[deepmatch]
        pub fn many_tests(bytes: &Option<Vec<u8>>) -> bool {
            matches!(bytes, $(Some($bytes))|*)
        }
    };
}
doubled!(many_tests, [b"Each of the eighty bytes of this string is a test of its own, as in a slice. 123"] x x x x x x x x x x x); //~ error: at most 150000 tests
