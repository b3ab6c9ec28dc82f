//! What is remembered of nodes, found by their index.
//!
//! A check goes through a file in order, so this stays in the processor's cache where a hash table
//! would not.

use crate::NodeId;

pub(super) struct NodeMap<T> {
    /// For each node of each file, its place in `values` plus one, or zero.
    places: Vec<Vec<u32>>,
    values: Vec<T>,
}

impl<T> NodeMap<T> {
    pub(super) fn new() -> Self {
        NodeMap { places: Vec::new(), values: Vec::new() }
    }

    #[inline]
    fn place(&self, id: NodeId) -> Option<usize> {
        let place = self.places.get(id.file as usize)?.get(id.index as usize)?;
        (*place as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn get(&self, id: NodeId) -> Option<&T> {
        self.place(id).map(|place| &self.values[place])
    }

    #[inline]
    pub(super) fn get_or_insert_with(&mut self, id: NodeId, new: impl FnOnce() -> T) -> &mut T {
        let place = self.place(id).unwrap_or_else(|| self.add(id, new));
        &mut self.values[place]
    }

    pub(super) fn insert(&mut self, id: NodeId, value: T) {
        match self.place(id) {
            Some(place) => self.values[place] = value,
            None => _ = self.add(id, || value),
        }
    }

    #[inline(never)]
    fn add(&mut self, id: NodeId, new: impl FnOnce() -> T) -> usize {
        let (file, index) = (id.file as usize, id.index as usize);
        if self.places.len() <= file {
            self.places.resize_with(file + 1, Vec::new);
        }
        if self.places[file].len() <= index {
            self.places[file].resize((index + 1).next_multiple_of(64), 0);
        }
        self.values.push(new());
        self.places[file][index] = self.values.len() as u32;
        self.values.len() - 1
    }
}
