//! A spawned worker holds a job that is `Send` but not `Sync` across `.await`. That compiles only
//! if the match keeps no reference to the job.

use deepmatch::deepmatch;
use deepmatch_attributes::Job;
use tokio::sync::mpsc::{Receiver, channel};
use tokio::task::yield_now;

/// A closed channel that holds four jobs.
fn jobs() -> Receiver<Job> {
    let (tx, rx) = channel(4);
    for job in [Job::add(1), Job::add(20).retried(), Job::Idle, Job::add(300)] {
        tx.try_send(job).unwrap();
    }
    rx
}

async fn perform(job: Job) -> i64 {
    yield_now().await;
    if let Job::Add(n) = job { n.get() } else { 0 }
}

/// These patterns pass no pointer, so they are also run without the attribute.
macro_rules! pointer_free_tests {
    ($(#[$attribute:meta])* mod $module:ident) => {
        $(#[$attribute])*
        mod $module {
            use super::*;

            #[tokio::test]
            async fn while_let_binds_the_job() {
                let mut rx = jobs();
                let worker = tokio::spawn(async move {
                    let mut total = 0;
                    while let Some(job) = rx.recv().await {
                        total += perform(job).await;
                    }
                    total
                });
                assert_eq!(worker.await.unwrap(), 301);
            }

            #[tokio::test]
            async fn a_guard_reads_the_job() {
                let mut rx = jobs();
                let worker = tokio::spawn(async move {
                    let mut total = 0;
                    loop {
                        match rx.recv().await {
                            Some(Job::Add(n)) if n.get() > 1 => {
                                yield_now().await;
                                total += n.get();
                            }
                            Some(_) => yield_now().await,
                            None => break total,
                        }
                    }
                });
                assert_eq!(worker.await.unwrap(), 300);
            }

            #[tokio::test]
            async fn if_let_and_let_else_bind_the_job() {
                let mut rx = jobs();
                let worker = tokio::spawn(async move {
                    let Some(Job::Add(first)) = rx.recv().await else { return 0 };
                    if let Some(Job::Retry(job)) = rx.recv().await {
                        perform(*job).await + first.get()
                    } else {
                        yield_now().await;
                        0
                    }
                });
                assert_eq!(worker.await.unwrap(), 21);
            }
        }
    };
}

pointer_free_tests!(mod plain);
pointer_free_tests!(#[deepmatch] mod annotated);

#[deepmatch]
#[tokio::test]
async fn while_let_moves_out_of_a_box() {
    let mut rx = jobs();
    let worker = tokio::spawn(async move {
        let mut total = 0;
        while let Some(Job::Add(n) | Job::Retry(Job::Add(n))) = rx.recv().await {
            yield_now().await;
            total += n.get();
        }
        total
    });
    assert_eq!(worker.await.unwrap(), 21);
}

#[deepmatch]
#[tokio::test]
async fn a_mutable_binding_in_a_box_lives_across_await() {
    let mut rx = jobs();
    let worker = tokio::spawn(async move {
        let mut total = 0;
        while let Some(mut job) = rx.recv().await {
            if let Job::Retry(Job::Add(n)) = &mut job {
                yield_now().await;
                total += n.take();
            }
        }
        total
    });
    assert_eq!(worker.await.unwrap(), 20);
}
