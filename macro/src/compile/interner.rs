//! Hash-consing: equal values get one id, so comparing them is comparing integers.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Index;

/// Declares an index type. Ids are given out in order, so a value's id is above those of its parts.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.0
            }
        }
    };
}
pub(crate) use id;

#[derive(Clone)]
pub struct Interner<Id, T> {
    values: Vec<T>,
    ids: Map<T, usize>,
    id: PhantomData<Id>,
}

impl<Id, T> Default for Interner<Id, T> {
    fn default() -> Self {
        Self { values: Vec::new(), ids: Map::default(), id: PhantomData }
    }
}

impl<Id: From<usize>, T: Clone + Eq + Hash> Interner<Id, T> {
    pub fn intern(&mut self, value: T) -> Id {
        let values = &mut self.values;
        let index = self.ids.entry(value).or_insert_with_key(|value| {
            values.push(value.clone());
            values.len() - 1
        });
        Id::from(*index)
    }

    pub fn contains(&self, value: &T) -> bool {
        self.ids.contains_key(value)
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<Id: Into<usize>, T> Index<Id> for Interner<Id, T> {
    type Output = T;

    fn index(&self, id: Id) -> &T {
        &self.values[id.into()]
    }
}

/// The macro runs unoptimised in users' builds, where the standard hasher costs more than the rest.
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;

#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_usize(byte.into());
        }
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0 ^ (self.0 >> 29) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }
}
