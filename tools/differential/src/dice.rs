//! The source of every random choice.

use fastrand::Rng;

/// Draws only fixed-width numbers, so that a seed means the same on every machine.
pub struct Dice(Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.0.u32(..end as u32) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// The numbers below `end` in a random order.
    pub fn order(&mut self, end: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..end).collect();
        order.sort_by_cached_key(|_| self.bits());
        order
    }

    pub fn bits(&mut self) -> u64 {
        self.0.u64(..)
    }
}
