//! A map with string keys that keeps their order.
//!
//! Most sections have a handful of keys. Unlike `IndexMap`, this searches those in one small vector
//! and hashes nothing, which saves an allocation a section and keeps a `Value` at 32 bytes.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use smol_str::SmolStr;

const LARGEST_UNINDEXED: usize = 16;

#[derive(Debug, Clone)]
pub(crate) struct OrderedMap<V> {
    entries: Vec<(SmolStr, V)>,
    index: Option<Box<Index>>,
}

#[derive(Debug, Clone)]
struct Index {
    /// More entries than these can count would take 256 GiB.
    positions: HashTable<u32>,
    hasher: RandomState,
}

impl Index {
    fn add<V>(&mut self, entries: &[(SmolStr, V)], position: usize) {
        let hash = |&position: &u32| self.hasher.hash_one(entries[position as usize].0.as_str());
        let position = position as u32;
        self.positions.insert_unique(hash(&position), position, hash);
    }
}

impl<V> Default for OrderedMap<V> {
    fn default() -> Self {
        OrderedMap::from_distinct(Vec::new())
    }
}

impl<V> OrderedMap<V> {
    /// The keys of `entries` must all differ.
    #[inline]
    pub(crate) fn from_distinct(entries: Vec<(SmolStr, V)>) -> Self {
        let index = (entries.len() > LARGEST_UNINDEXED).then(|| {
            let positions = HashTable::with_capacity(entries.capacity());
            let mut index = Box::new(Index { positions, hasher: RandomState::default() });
            (0..entries.len()).for_each(|position| index.add(&entries, position));
            index
        });
        OrderedMap { entries, index }
    }

    pub(crate) fn entries(&self) -> &[(SmolStr, V)] {
        &self.entries
    }

    /// The keys must stay as they are.
    pub(crate) fn entries_mut(&mut self) -> &mut [(SmolStr, V)] {
        &mut self.entries
    }

    pub(crate) fn into_entries(self) -> Vec<(SmolStr, V)> {
        self.entries
    }

    fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            None => self.entries.iter().position(|(it, _)| it == key),
            Some(index) => {
                let is_it = |&position: &u32| self.entries[position as usize].0 == key;
                index.positions.find(index.hasher.hash_one(key), is_it).map(|&it| it as usize)
            }
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&V> {
        self.position(key).map(|position| &self.entries[position].1)
    }

    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut V> {
        self.position(key).map(|position| &mut self.entries[position].1)
    }

    /// A key that is there already keeps its place.
    pub(crate) fn insert(&mut self, key: SmolStr, value: V) -> Option<V> {
        if let Some(old) = self.get_mut(&key) {
            return Some(std::mem::replace(old, value));
        }
        self.push(key, value);
        None
    }

    /// Adds a key that is not there yet.
    pub(crate) fn push(&mut self, key: SmolStr, value: V) {
        self.entries.push((key, value));
        match &mut self.index {
            Some(index) => index.add(&self.entries, self.entries.len() - 1),
            None if self.entries.len() <= LARGEST_UNINDEXED => {}
            None => *self = OrderedMap::from_distinct(std::mem::take(&mut self.entries)),
        }
    }

    pub(crate) fn remove(&mut self, key: &str) -> Option<V> {
        let position = self.position(key)?;
        if let Some(index) = &mut self.index {
            index.positions.retain(|it| {
                let keep = *it as usize != position;
                *it -= u32::from(*it as usize > position);
                keep
            });
        }
        Some(self.entries.remove(position).1)
    }
}
