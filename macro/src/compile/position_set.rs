//! A set of positions as bits. Each node of a graph has some, and a path can be thousands long.

use super::and_or::PositionId;

#[derive(Clone, Default)]
pub struct PositionSet(Vec<u64>);

fn place(position: PositionId) -> (usize, u64) {
    (position.0 / 64, 1 << (position.0 % 64))
}

impl PositionSet {
    pub fn contains(&self, position: PositionId) -> bool {
        let (word, bit) = place(position);
        self.0.get(word).is_some_and(|bits| bits & bit != 0)
    }

    pub fn insert(&mut self, position: PositionId) {
        let (word, bit) = place(position);
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= bit;
    }

    pub fn remove(&mut self, position: PositionId) {
        let (word, bit) = place(position);
        if let Some(bits) = self.0.get_mut(word) {
            *bits &= !bit;
        }
    }

    pub fn add_all(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(bits, other)| *bits |= other);
    }
}

impl FromIterator<PositionId> for PositionSet {
    fn from_iter<I: IntoIterator<Item = PositionId>>(positions: I) -> Self {
        let mut set = Self::default();
        positions.into_iter().for_each(|position| set.insert(position));
        set
    }
}
