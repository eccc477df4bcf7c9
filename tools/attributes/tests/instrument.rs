//! `tracing::instrument` borrows the parameters to record them, and wraps the body of an
//! `async fn` in `async move`.

/// The same tests under two attributes, in the order given.
macro_rules! tests_under {
    ($module:ident: #[$first:meta] #[$second:meta]) => {
        mod $module {
            use deepmatch::deepmatch;
            use deepmatch_attributes::*;
            use tokio::task::yield_now;
            use tracing::instrument;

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
                    Call("abs", [x @ Call("abs", _)]) => x,
                    other => other,
                }
            }

            #[$first]
            #[$second]
            async fn first_byte(batch: Vec<u8>) -> u8 {
                match batch {
                    [first, ..] => first,
                    [] => 0,
                }
            }

            #[$first]
            #[$second]
            fn simplify_at_once(e: Expr) -> Expr {
                match e {
                    Neg(Neg(x)) => *x,
                    other => other,
                }
            }

            #[$first]
            #[$second]
            async fn run(job: Job) -> i64 {
                match job {
                    Job::Add(n) | Job::Retry(Job::Add(n)) => {
                        yield_now().await;
                        n.get()
                    }
                    Job::Retry(_) | Job::Idle => 0,
                }
            }

            #[tokio::test]
            async fn by_ref() {
                assert_eq!(read(&neg(neg(Lit(3)))).await, Some(3));
                assert_eq!(read(&abs(Lit(-3))).await, None);
            }

            #[tokio::test]
            async fn by_mut() {
                let mut e = abs(Lit(-3));
                fold_sign(&mut e).await;
                assert_eq!(e, abs(Lit(3)));
            }

            #[tokio::test]
            async fn moves_out_of_a_parameter() {
                assert_eq!(simplify(neg(neg(Lit(3)))).await, Lit(3));
                assert_eq!(simplify(abs(abs(Lit(3)))).await, abs(Lit(3)));
                assert_eq!(simplify(neg(Lit(3))).await, neg(Lit(3)));
            }

            #[tokio::test]
            async fn copies_out_of_a_vector_that_is_a_parameter() {
                assert_eq!(first_byte(vec![7, 8]).await, 7);
            }

            #[test]
            fn moves_out_of_a_parameter_without_async() {
                assert_eq!(simplify_at_once(neg(neg(Lit(3)))), Lit(3));
            }

            #[tokio::test]
            async fn stays_send_with_a_value_that_is_not_sync() {
                assert_eq!(tokio::spawn(run(Job::add(3).retried())).await.unwrap(), 3);
            }
        }
    };
}

tests_under!(deepmatch_first: #[deepmatch] #[instrument]);
tests_under!(deepmatch_last: #[instrument] #[deepmatch]);
// `ret` puts the body in a closure, or in one more `async move`.
tests_under!(deepmatch_before_ret: #[deepmatch] #[instrument(ret)]);
tests_under!(deepmatch_after_ret: #[instrument(ret)] #[deepmatch]);
