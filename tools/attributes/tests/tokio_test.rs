//! `tokio::test` makes a `#[test]` that pins the body as an `async` block.

/// The same tests under two attributes, in the order given.
macro_rules! tests_under {
    ($module:ident: #[$first:meta] #[$second:meta]) => {
        mod $module {
            use deepmatch::deepmatch;
            use deepmatch_attributes::*;
            use tokio::task::yield_now;

            #[$first]
            #[$second]
            async fn by_ref() {
                let e = neg(abs(Lit(3)));
                let Neg(Call("abs", [Lit(n)])) = &e else { panic!("no match") };
                yield_now().await;
                assert_eq!(*n, 3);
                assert!(!matches!(e, Neg(Neg(_))));
            }

            #[$first]
            #[$second]
            async fn by_mut() {
                let mut e = neg(abs(Lit(-3)));
                while let Neg(Call("abs", [Lit(n @ ..0)])) = &mut e {
                    yield_now().await;
                    *n += 1;
                }
                assert_eq!(e, neg(abs(Lit(0))));
            }

            #[$first]
            #[$second]
            async fn by_value() {
                let argument = match tokio::spawn(async { neg(abs(Lit(3))) }).await {
                    Ok(Neg(Call("abs", [argument]))) => {
                        yield_now().await;
                        argument
                    }
                    other => panic!("no match: {other:?}"),
                };
                assert_eq!(argument, Lit(3));
            }
        }
    };
}

tests_under!(deepmatch_first: #[deepmatch] #[tokio::test]);
tests_under!(deepmatch_last: #[tokio::test] #[deepmatch]);
