//! What the generated crates share: random inputs, the parts of a rule's body, a costly pointer.

use std::hint::black_box;
use std::ops::Deref;
use std::rc::Rc;

pub use fastrand::Rng;

/// How many pointers deep a random value, or the filling of a wildcard, may go.
pub const DEPTH: u32 = 3;

/// The type that a table matches.
pub trait Subject: Random + Clone {
    /// Where bodies put the bindings that they own.
    type Store: Store;

    /// A value that fits a rule picked at random.
    fn instance(rng: &mut Rng) -> Self;

    /// Seeded values: half of them instances of a rule and half wholly random, shuffled.
    fn inputs(count: usize) -> Vec<Self> {
        let rng = &mut Rng::with_seed(1);
        let mut is_instance: Vec<bool> = (0..count).map(|index| index % 2 == 0).collect();
        rng.shuffle(&mut is_instance);
        let value = |fits| if fits { Self::instance(rng) } else { Self::random(rng, DEPTH) };
        is_instance.into_iter().map(value).collect()
    }
}

/// A type with random values.
pub trait Random {
    /// A value at most `depth` pointers deep, where the type has one.
    fn random(rng: &mut Rng, depth: u32) -> Self;
}

impl Random for i64 {
    /// Small, so that the literals of a table both hit and miss.
    fn random(rng: &mut Rng, _: u32) -> Self {
        rng.i64(-2..=5)
    }
}

impl Random for String {
    fn random(rng: &mut Rng, _: u32) -> Self {
        (0..rng.usize(2..=9)).map(|_| rng.lowercase()).collect()
    }
}

macro_rules! random_pointers {
    ($($pointer:ident)*) => {$(
        impl<T: Random> Random for $pointer<T> {
            fn random(rng: &mut Rng, depth: u32) -> Self {
                T::random(rng, depth.saturating_sub(1)).into()
            }
        }
    )*};
}
random_pointers!(Box Rc Costly);

/// A cheap use of a binding. An enum weighs the index of its variant.
pub trait Weigh {
    /// A number that depends on the value.
    fn weight(&self) -> u64;
}

impl Weigh for i64 {
    #[inline]
    fn weight(&self) -> u64 {
        self.cast_unsigned()
    }
}

impl Weigh for String {
    #[inline]
    fn weight(&self) -> u64 {
        self.len() as u64
    }
}

/// Folds a weight into an answer. Order counts, so swapped bindings give another answer.
#[inline(always)]
pub fn mix(answer: u64, weight: u64) -> u64 {
    answer.rotate_left(9) ^ weight
}

/// Holds moved bindings until the clock has stopped; freeing them would drown the match itself.
pub trait Store: Default {
    /// Drops the bindings and keeps the capacity.
    fn clear(&mut self);
}

/// A [`Store`] that takes bindings of type `T`.
pub trait Keep<T> {
    /// Takes the binding.
    fn keep(&mut self, binding: T);
}

/// A box whose `deref` does work that the optimiser can neither drop nor share between calls.
#[derive(Clone)]
pub struct Costly<T>(Box<T>);

impl<T> From<T> for Costly<T> {
    fn from(target: T) -> Self {
        Self(Box::new(target))
    }
}

impl<T> Deref for Costly<T> {
    type Target = T;

    #[inline(never)]
    fn deref(&self) -> &T {
        for step in 0..32 {
            black_box(step);
        }
        &self.0
    }
}
