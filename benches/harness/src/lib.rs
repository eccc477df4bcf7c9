//! The library of the generated runner, which checks, counts or times the matchers.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use deepmatch_bench_support::{Store as _, Subject};

/// One peer's function for a table, by how it takes the value.
pub enum Matcher<T: Subject> {
    /// By `&`.
    Ref(fn(&T) -> u64),
    /// By `&mut`. It leaves the value as it was, so every pass sees the same inputs.
    Mut(fn(&mut T) -> u64),
    /// By value.
    Value(fn(T, &mut T::Store) -> u64),
}

/// What one run of the runner does.
pub struct Harness {
    task: Task,
    /// How many inputs each table gets.
    size: usize,
}

enum Task {
    /// Fails unless all matchers of a table give the same answers.
    Check,
    /// Makes one pass with each matcher, for callgrind.
    Count,
    /// Times the matcher of this name.
    Time(String),
}

impl Harness {
    /// Reads the task and the size from the command line.
    pub fn from_args() -> Result<Self, String> {
        const USAGE: &str = "usage: runner SIZE (check | count | time MATCHER)";
        let words: Vec<_> = std::env::args().skip(1).collect();
        let task = match words.as_slice() {
            [_, task] if task == "check" => Task::Check,
            [_, task] if task == "count" => Task::Count,
            [_, task, matcher] if task == "time" => Task::Time(matcher.clone()),
            _ => return Err(USAGE.to_owned()),
        };
        Ok(Self { task, size: words[0].parse().map_err(|_| USAGE)? })
    }

    /// Does the task for the named matchers of one table.
    pub fn run<T: Subject>(&self, matchers: &[(&str, Matcher<T>)]) -> Result<(), String> {
        match &self.task {
            Task::Check => Bench::new(self.size).check_agreement(matchers)?,
            Task::Count => Bench::new(self.size).count(matchers),
            Task::Time(wanted) => {
                if let Some((name, matcher)) = matchers.iter().find(|(name, _)| name == wanted) {
                    Bench::new(self.size).time(name, matcher);
                }
            }
        }
        Ok(())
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

struct Bench<T: Subject> {
    inputs: Vec<T>,
    answers: Vec<u64>,
    store: T::Store,
}

impl<T: Subject> Bench<T> {
    fn new(size: usize) -> Self {
        Self { inputs: T::inputs(size), answers: vec![0; size], store: T::Store::default() }
    }

    /// Matches every input once. The loop is the same machine code for every peer.
    #[inline(never)]
    fn pass(&mut self, matcher: &Matcher<T>) -> Duration {
        let Self { inputs, answers, store } = self;
        match *black_box(matcher) {
            Matcher::Ref(apply) => fill(answers, inputs.iter().map(apply)),
            Matcher::Mut(apply) => fill(answers, inputs.iter_mut().map(apply)),
            Matcher::Value(apply) => {
                store.clear();
                let mut copies = inputs.clone();
                fill(answers, copies.drain(..).map(|value| apply(value, store)))
            }
        }
    }

    fn check_agreement(&mut self, matchers: &[(&str, Matcher<T>)]) -> Result<(), String> {
        let Some(((first, matcher), others)) = matchers.split_first() else { return Ok(()) };
        self.pass(matcher);
        let expected = self.answers.clone();
        for (name, matcher) in others {
            self.pass(matcher);
            if let Some(index) = self.answers.iter().zip(&expected).position(|(a, b)| a != b) {
                return Err(format!("{name} and {first} disagree on input {index}"));
            }
        }
        Ok(())
    }

    fn count(&mut self, matchers: &[(&str, Matcher<T>)]) {
        for (name, matcher) in matchers {
            // The first pass grows the store.
            self.pass(matcher);
            start_count();
            self.pass(matcher);
            finish_count(name);
        }
    }

    fn time(&mut self, name: &str, matcher: &Matcher<T>) {
        let mut criterion = Criterion::default()
            .without_plots()
            .warm_up_time(Duration::from_millis(15))
            .measurement_time(Duration::from_millis(30))
            .sample_size(20)
            .nresamples(1001);
        let mut group = criterion.benchmark_group("time");
        group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            bencher.iter_custom(|passes| (0..passes).map(|_| self.pass(matcher)).sum());
        });
        group.finish();
    }
}

/// Stores the answers and says how long it took to compute them.
fn fill(slots: &mut [u64], answers: impl Iterator<Item = u64>) -> Duration {
    let start = Instant::now();
    slots.iter_mut().zip(answers).for_each(|(slot, answer)| *slot = answer);
    start.elapsed()
}

#[cfg(test)]
mod tests {
    use deepmatch_bench_support::{Random, Rng, Store};

    use super::*;

    #[derive(Clone, Default)]
    struct Number(u64);

    impl Random for Number {
        fn random(rng: &mut Rng, _: u32) -> Self {
            Self(rng.u64(1..100))
        }
    }

    impl Store for Number {
        fn clear(&mut self) {}
    }

    impl Subject for Number {
        type Store = Self;

        fn instance(_: &mut Rng) -> Self {
            Self(0)
        }
    }

    #[test]
    fn a_matcher_with_another_answer_is_named() {
        let matchers = [
            ("first", Matcher::<Number>::Ref(|number| number.0)),
            ("same", Matcher::Value(|number, _| number.0)),
            ("wrong", Matcher::Mut(|number| number.0.max(1))),
        ];
        let mut bench = Bench::new(16);
        assert_eq!(bench.check_agreement(&matchers[..2]), Ok(()));
        let error = bench.check_agreement(&matchers).unwrap_err();
        assert!(error.starts_with("wrong and first disagree"), "{error}");
    }
}
