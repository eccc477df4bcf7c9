//! Runs tests once for each strategy.

/// Copies tests into the modules `default`, `tree`, `backtrack` and `lazy`.
macro_rules! under_every_strategy {
    (@$module:ident $strategy:tt $(
        #[test] $(#[should_panic $panic:tt])? #[deepmatch $((using $sets:tt))?]
        fn $name:ident() $body:tt
    )*) => {
        #[allow(deprecated, reason = "`lazy` warns of rules that no order of tests is lazy for")]
        mod $module {
            use super::*;
            $(under_every_strategy! {
                @test $strategy [$(using $sets)?] $(#[should_panic $panic])? fn $name() $body
            })*
        }
    };
    (@test [$($strategy:tt)*] [$($using:tt)*] $($function:tt)*) => {
        #[test]
        #[deepmatch::deepmatch($($strategy)* $($using)*)]
        $($function)*
    };
    ($($tests:tt)*) => {
        under_every_strategy!(@default [] $($tests)*);
        under_every_strategy!(@tree [tree,] $($tests)*);
        under_every_strategy!(@backtrack [backtrack,] $($tests)*);
        under_every_strategy!(@lazy [lazy,] $($tests)*);
    };
}

pub(crate) use under_every_strategy;
