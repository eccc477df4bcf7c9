//! `tokio::main` makes a plain function that blocks on the body, as `async { … }` without `move`.

/// The same tests under two attributes, in the order given.
macro_rules! tests_under {
    ($module:ident: #[$first:meta] #[$second:meta]) => {
        mod $module {
            use deepmatch::deepmatch;
            use deepmatch_attributes::*;
            use tokio::task::yield_now;

            #[$first]
            #[$second]
            async fn read(e: &Expr) -> Option<i64> {
                let (Neg(Neg(Lit(n))) | Call("abs", [Lit(n @ 0..)])) = e else { return None };
                yield_now().await;
                Some(*n)
            }

            #[$first]
            #[$second]
            async fn fold_sign(e: &mut Expr) {
                if let Call("abs", [Lit(n)]) = e {
                    yield_now().await;
                    *n = n.abs();
                }
            }

            #[$first]
            #[$second]
            async fn simplify(e: Expr) -> Expr {
                match e {
                    Neg(Neg(x)) => {
                        yield_now().await;
                        *x
                    }
                    other => other,
                }
            }

            #[test]
            fn by_ref() {
                assert_eq!(read(&neg(neg(Lit(3)))), Some(3));
                assert_eq!(read(&abs(Lit(-3))), None);
            }

            #[test]
            fn by_mut() {
                let mut e = abs(Lit(-3));
                fold_sign(&mut e);
                assert_eq!(e, abs(Lit(3)));
            }

            #[test]
            fn moves_out_of_a_parameter() {
                assert_eq!(simplify(neg(neg(Lit(3)))), Lit(3));
                assert_eq!(simplify(neg(Lit(3))), neg(Lit(3)));
            }
        }
    };
}

tests_under!(deepmatch_first: #[deepmatch] #[tokio::main]);
tests_under!(deepmatch_last: #[tokio::main] #[deepmatch]);
