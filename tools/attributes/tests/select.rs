//! The attribute does not look inside `tokio::select!`, so its arms' bodies use `deep!`.

use std::future::{pending, ready};

use deepmatch::{deep, deepmatch};
use deepmatch_attributes::*;
use tokio::sync::mpsc::channel;
use tokio::task::yield_now;

#[tokio::test]
async fn by_ref() {
    let number = tokio::select! {
        e = ready(neg(abs(Lit(3)))) => deep!(match &e {
            Neg(Call("abs", [Lit(n)])) => {
                yield_now().await;
                *n
            }
            _ => 0,
        }),
        () = pending() => 0,
    };
    assert_eq!(number, 3);
}

#[tokio::test]
async fn by_mut() {
    let mut e = neg(Lit(3));
    tokio::select! {
        step = ready(4) => deep!(if let Neg(Lit(n)) = &mut e {
            yield_now().await;
            *n += step;
        }),
        () = pending() => {}
    }
    assert_eq!(e, neg(Lit(7)));
}

#[deepmatch]
#[tokio::test]
async fn by_value_within_an_annotated_function() {
    let simplified = tokio::select! {
        Some(e) = ready(Some(neg(neg(abs(Lit(3)))))) => deep!(match e {
            Neg(Neg(x)) => *x,
            other => other,
        }),
        else => Lit(0),
    };
    assert!(matches!(simplified, Call("abs", [Lit(3)])));
}

#[tokio::test]
async fn an_arm_steers_the_loop_of_a_spawned_worker() {
    let (tx, mut rx) = channel(5);
    let nested = Job::Idle.retried();
    for job in [Job::add(1), nested, Job::add(20).retried(), Job::Idle, Job::add(300)] {
        tx.try_send(job).unwrap();
    }
    drop(tx);
    let worker = tokio::spawn(async move {
        let mut total = 0;
        loop {
            total += tokio::select! {
                job = rx.recv() => deep!(match job {
                    Some(Job::Add(n) | Job::Retry(Job::Add(n))) => {
                        yield_now().await;
                        n.get()
                    }
                    Some(Job::Retry(_)) => continue,
                    Some(Job::Idle) | None => break total,
                }),
                () = pending() => 0,
            };
        }
    });
    assert_eq!(worker.await.unwrap(), 21);
}
