//! Seeded random inputs for the generated crates.

use std::rc::Rc;

pub use fastrand::Rng;

/// How many pointers deep a random value, or the filling of a wildcard, may go.
pub const DEPTH: u32 = 3;

/// Seeded values, shuffled: half of them made by `instance` to fit a rule, and half wholly random.
pub fn inputs<T: Random>(count: usize, instance: fn(&mut Rng) -> T) -> Vec<T> {
    let rng = &mut Rng::with_seed(1);
    let mut is_instance: Vec<bool> = (0..count).map(|index| index % 2 == 0).collect();
    rng.shuffle(&mut is_instance);
    let value = |fits| if fits { instance(rng) } else { T::random(rng, DEPTH) };
    is_instance.into_iter().map(value).collect()
}

/// A type with random values.
pub trait Random {
    /// A value at most `depth` pointers deep, where the type has one.
    fn random(rng: &mut Rng, depth: u32) -> Self;
}

impl Random for bool {
    fn random(rng: &mut Rng, _: u32) -> Self {
        rng.bool()
    }
}

impl Random for u8 {
    fn random(rng: &mut Rng, _: u32) -> Self {
        rng.u8(..)
    }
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

impl<T: Random> Random for Box<T> {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        Self::new(T::random(rng, depth.saturating_sub(1)))
    }
}

impl<T: Random> Random for Rc<T> {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        Box::<T>::random(rng, depth).into()
    }
}

impl<T: Random> Random for Vec<T> {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        let length = if depth == 0 { 0 } else { rng.usize(..=3) };
        (0..length).map(|_| T::random(rng, depth - 1)).collect()
    }
}

impl<T: Random> Random for Option<T> {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        (depth > 0 && rng.u8(..4) > 0).then(|| T::random(rng, depth))
    }
}

impl<A: Random, B: Random> Random for (A, B) {
    fn random(rng: &mut Rng, depth: u32) -> Self {
        (A::random(rng, depth), B::random(rng, depth))
    }
}
