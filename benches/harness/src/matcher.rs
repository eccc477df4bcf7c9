//! One peer's code for a table.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A function that matches one value, and one that holds the same match inside a loop.
pub enum Matcher<T> {
    /// By `&`.
    Ref(fn(&T) -> usize, fn(&[T]) -> usize),
    /// By `&mut`. It leaves the value as it was, so every pass sees the same inputs.
    Mut(fn(&mut T) -> usize, fn(&mut [T]) -> usize),
    /// By value.
    Value(fn(T) -> usize, fn(Vec<T>) -> usize),
}

impl<T: Clone> Matcher<T> {
    /// Calls the first function on each input.
    pub(crate) fn answers(&self, inputs: &mut [T]) -> Vec<usize> {
        match *black_box(self) {
            Self::Ref(apply, _) => inputs.iter().map(apply).collect(),
            Self::Mut(apply, _) => inputs.iter_mut().map(apply).collect(),
            Self::Value(apply, _) => inputs.iter().cloned().map(apply).collect(),
        }
    }

    /// The fastest of several passes of the loop over all the inputs.
    pub(crate) fn best_time(&self, inputs: &mut [T]) -> Duration {
        // A pass by value first clones the inputs, which takes far longer than matching them.
        let passes = if matches!(self, Self::Value(..)) { 12 } else { 100 };
        (0..passes).map(|_| self.time(inputs)).min().unwrap_or_default()
    }

    fn time(&self, inputs: &mut [T]) -> Duration {
        match *black_box(self) {
            Self::Ref(_, apply) => time(apply, inputs),
            Self::Mut(_, apply) => time(apply, inputs),
            Self::Value(_, apply) => time(apply, inputs.to_vec()),
        }
    }
}

fn time<Inputs>(apply: fn(Inputs) -> usize, inputs: Inputs) -> Duration {
    let start = Instant::now();
    black_box(apply(inputs));
    start.elapsed()
}
