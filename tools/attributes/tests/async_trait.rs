//! `async_trait` wraps each body in `Box::pin(async move { … })`, and demands that it be `Send`.

/// The same tests under two attributes, in the order given.
macro_rules! tests_under {
    ($module:ident: #[$first:meta] #[$second:meta]) => {
        mod $module {
            use async_trait::async_trait;
            use deepmatch::deepmatch;
            use deepmatch_attributes::*;
            use tokio::task::yield_now;

            #[$first]
            #[$second]
            trait Pass: Sync {
                async fn read(&self, e: &Expr) -> Option<i64>;
                async fn fold_sign(&self, e: &mut Expr);
                async fn simplify(&self, e: Expr) -> Expr;
                async fn run(&self, job: Job) -> i64;

                async fn argument(&self, e: Expr) -> Option<Expr> {
                    let Call("abs", [argument]) = e else { return None };
                    yield_now().await;
                    Some(argument)
                }
            }

            struct Simplifier;

            #[$first]
            #[$second]
            impl Pass for Simplifier {
                async fn read(&self, e: &Expr) -> Option<i64> {
                    match e {
                        Neg(Neg(Lit(n))) | Call("abs", [Lit(n @ 0..)]) => {
                            yield_now().await;
                            Some(*n)
                        }
                        _ => None,
                    }
                }

                async fn fold_sign(&self, e: &mut Expr) {
                    if let Call("abs", [Lit(n)]) = e {
                        yield_now().await;
                        *n = n.abs();
                    }
                }

                async fn simplify(&self, e: Expr) -> Expr {
                    match e {
                        Neg(Neg(x)) => self.simplify(*x).await,
                        other => other,
                    }
                }

                async fn run(&self, job: Job) -> i64 {
                    match job {
                        Job::Add(n) | Job::Retry(Job::Add(n)) => {
                            yield_now().await;
                            n.get()
                        }
                        Job::Retry(_) | Job::Idle => 0,
                    }
                }
            }

            #[async_trait]
            trait Unwrap {
                async fn unwrap(self) -> Expr;
            }

            #[$first]
            #[$second]
            impl Unwrap for Expr {
                async fn unwrap(self) -> Expr {
                    match self {
                        Neg(Neg(x)) => *x,
                        other => other,
                    }
                }
            }

            const PASS: &dyn Pass = &Simplifier;

            #[tokio::test]
            async fn by_ref() {
                assert_eq!(PASS.read(&neg(neg(Lit(3)))).await, Some(3));
                assert_eq!(PASS.read(&abs(Lit(-3))).await, None);
            }

            #[tokio::test]
            async fn by_mut() {
                let mut e = abs(Lit(-3));
                PASS.fold_sign(&mut e).await;
                assert_eq!(e, abs(Lit(3)));
            }

            #[tokio::test]
            async fn moves_out_of_a_parameter() {
                assert_eq!(PASS.simplify(neg(neg(neg(Lit(3))))).await, neg(Lit(3)));
            }

            #[tokio::test]
            async fn moves_out_of_self() {
                assert_eq!(neg(neg(Lit(3))).unwrap().await, Lit(3));
            }

            #[tokio::test]
            async fn moves_in_a_default_method() {
                assert_eq!(PASS.argument(abs(Lit(3))).await, Some(Lit(3)));
                assert_eq!(PASS.argument(Lit(3)).await, None);
            }

            #[tokio::test]
            async fn stays_send_with_a_value_that_is_not_sync() {
                assert_eq!(PASS.run(Job::add(3).retried()).await, 3);
                assert_eq!(PASS.run(Job::Idle.retried()).await, 0);
            }
        }
    };
}

tests_under!(deepmatch_first: #[deepmatch] #[async_trait]);
tests_under!(deepmatch_last: #[async_trait] #[deepmatch]);
