//! The library of the generated runner, which counts or times the matchers.

mod allocator;
mod matcher;

use std::hint::black_box;

pub use allocator::Leaking;
use deepmatch_bench_support::{Random, Rng, inputs};
pub use matcher::Matcher;

/// What one run of the runner does.
pub struct Harness {
    task: Task,
    /// How many inputs a table gets.
    size: usize,
}

enum Task {
    /// Makes one pass with each matcher of every case, for callgrind.
    Count,
    /// Prints the nanoseconds that each matcher of one case takes for a value.
    Time { case: String, round: usize },
}

impl Harness {
    /// Reads the task and the size from the command line.
    pub fn from_args() -> Result<Self, String> {
        const USAGE: &str = "usage: runner SIZE (count | time CASE ROUND)";
        let words: Vec<_> = std::env::args().skip(1).collect();
        let task = match words.as_slice() {
            [_, task] if task == "count" => Task::Count,
            [_, task, case, round] if task == "time" => {
                Task::Time { case: case.clone(), round: round.parse().map_err(|_| USAGE)? }
            }
            _ => return Err(USAGE.to_owned()),
        };
        Ok(Self { task, size: words[0].parse().map_err(|_| USAGE)? })
    }

    /// Does the task for the named matchers of one case, provided that they agree.
    pub fn run<T: Random + Clone>(
        &self,
        case: &str,
        instance: fn(&mut Rng) -> T,
        matchers: &[(&str, Matcher<T>)],
    ) -> Result<(), String> {
        if matches!(&self.task, Task::Time { case: wanted, .. } if wanted != case) {
            return Ok(());
        }
        let inputs = &mut inputs(self.size, instance);
        check_agreement(matchers, inputs)?;
        match self.task {
            Task::Count => count(matchers, inputs),
            Task::Time { round, .. } => time(matchers, inputs, round),
        }
        Ok(())
    }
}

fn check_agreement<T: Clone>(
    matchers: &[(&str, Matcher<T>)],
    inputs: &mut [T],
) -> Result<(), String> {
    let Some(((first, matcher), others)) = matchers.split_first() else { return Ok(()) };
    let expected = matcher.answers(inputs);
    for (name, matcher) in others {
        if let Some(index) = matcher.answers(inputs).iter().zip(&expected).position(|(a, b)| a != b)
        {
            return Err(format!("{name} and {first} disagree on input {index}"));
        }
    }
    Ok(())
}

/// Another matcher goes first in each round.
fn time<T: Clone>(matchers: &[(&str, Matcher<T>)], inputs: &mut [T], round: usize) {
    for (name, matcher) in matchers.iter().cycle().skip(round).take(matchers.len()) {
        let nanoseconds = matcher.best_time(inputs).as_secs_f64() * 1e9;
        println!("{name} {}", nanoseconds / inputs.len() as f64);
    }
}

fn count<T: Clone>(matchers: &[(&str, Matcher<T>)], inputs: &mut [T]) {
    for (name, matcher) in matchers {
        start_count();
        black_box(matcher.answers(inputs));
        finish_count(name);
    }
}

/// callgrind zeroes its counters on entering this function.
#[inline(never)]
fn start_count() {
    black_box("start");
}

/// callgrind writes its next numbered file on entering this function; the line says whose it is.
#[inline(never)]
fn finish_count(name: &str) {
    println!("{name}");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_matcher_with_another_answer_is_named() {
        let matchers = [
            ("first", Matcher::<usize>::Ref(|number| *number, |_| 0)),
            ("same", Matcher::Value(|number| number, |_| 0)),
            ("wrong", Matcher::Mut(|number| (*number).max(1), |_| 0)),
        ];
        assert_eq!(check_agreement(&matchers[..2], &mut [3, 0]), Ok(()));
        let error = check_agreement(&matchers, &mut [3, 0]).unwrap_err();
        assert_eq!(error, "wrong and first disagree on input 1");
    }
}
