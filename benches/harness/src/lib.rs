//! The library of the generated runner. It checks that the matchers of a table agree, then times
//! them with criterion or runs each once for callgrind.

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

/// What to do with the matchers.
pub struct Harness {
    /// With none, each matcher makes a single counted pass.
    rounds: usize,
    sizes: Vec<usize>,
}

impl Harness {
    /// Reads `ROUNDS SIZE...` from the command line.
    pub fn from_args() -> Result<Self, String> {
        let numbers: Result<Vec<_>, _> = std::env::args().skip(1).map(|it| it.parse()).collect();
        match numbers.as_deref() {
            Ok([rounds, sizes @ ..]) => Ok(Self { rounds: *rounds, sizes: sizes.to_vec() }),
            _ => Err("usage: runner ROUNDS SIZE...".to_owned()),
        }
    }

    /// Measures the named matchers of one table, all on the same inputs.
    pub fn run<T: Subject>(&self, matchers: &[(&str, Matcher<T>)]) -> Result<(), String> {
        for &size in &self.sizes {
            let mut bench = Bench::new(size);
            bench.check_agreement(matchers)?;
            if self.rounds == 0 {
                for (name, matcher) in matchers {
                    start_count();
                    bench.pass(matcher);
                    finish_count(name);
                }
            }
            // The peers take turns, so a noisy spell falls on all of them.
            for round in 0..self.rounds {
                bench.time(&format!("{size}-{round}"), matchers);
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

    fn time(&mut self, group: &str, matchers: &[(&str, Matcher<T>)]) {
        let mut criterion = Criterion::default()
            .without_plots()
            .warm_up_time(Duration::from_millis(15))
            .measurement_time(Duration::from_millis(30))
            .sample_size(10)
            .nresamples(1001);
        let mut group = criterion.benchmark_group(group);
        group.sampling_mode(SamplingMode::Flat);
        for (name, matcher) in matchers {
            group.bench_function(*name, |bencher| {
                bencher.iter_custom(|passes| (0..passes).map(|_| self.pass(matcher)).sum());
            });
        }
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
