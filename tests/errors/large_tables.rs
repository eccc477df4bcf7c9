use deepmatch::deepmatch;

fn main() {}

/// A rule for each `_` that is given: `[cell, ..]`, `[_, cell, ..]` and so on.
macro_rules! diagonal {
    ($table:ident, $cell:tt, [$($rules:tt)*], $first:tt $($blanks:tt)*) => {
        diagonal!($table, $cell, [[$($blanks,)* $cell, ..] $($rules)*], $($blanks)*);
    };
    ($table:ident, $cell:tt, [$($rules:tt)*],) => {
        $table!($($rules)*);
    };
}

const ON: bool = true;

macro_rules! many_ways_to_fail {
    ($($rule:tt)*) => {
        #[deepmatch]
        pub fn many_ways_to_fail(pairs: &[(bool, bool); 18]) {
            match pairs { //~ error: combine in too many ways `_` arm
                $($rule => {})* //~ fix: )* => )* _ => {}
            }
        }
    };
}
diagonal!(many_ways_to_fail, (ON, ON), [], _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _);

macro_rules! large_tree {
    ($($rule:tt)*) => {
        #[deepmatch(tree)] //~ fix: tree => backtrack
        pub fn large_tree(rows: &([bool; 12], [bool; 12]), open: bool) {
            match rows { //~ error: too large for `tree` use `backtrack`
                $(($rule, _) if open => {})*
                $(($rule, $rule) => {})*
                _ => {}
            }
        }
    };
}
diagonal!(large_tree, true, [], _ _ _ _ _ _ _ _ _ _ _ _);

#[deepmatch]
pub fn many_ways_to_match(bits: &[bool; 9]) {
    const OFF: bool = false;
    match bits {
        [ON | OFF, ON | OFF, ON | OFF, ON | OFF, ON | OFF, ON | OFF, ON | OFF, ON | OFF, ON | OFF] => {}
        //~ error: more than 256 ways to match `_` arm //~ fix: {} => {} _ => {}
    }
}
