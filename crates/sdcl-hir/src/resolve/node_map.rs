//! What is remembered of nodes, found by their index.
//!
//! A check goes through a file in order, so this stays in the processor's cache where a hash table
//! would not. It is paged, so that a question about one node of a large file costs little.

use crate::NodeId;
use crate::growth::push;

const PAGE: usize = 64;

pub(super) struct NodeMap<T> {
    /// For each page of each file, its place in `pages` plus one, or zero.
    files: Vec<Vec<u32>>,
    /// For each node of a page, its place in `values` plus one, or zero.
    pages: Vec<[u32; PAGE]>,
    values: Vec<T>,
}

impl<T> NodeMap<T> {
    pub(super) fn new() -> Self {
        NodeMap { files: Vec::new(), pages: Vec::new(), values: Vec::new() }
    }

    #[inline]
    fn place(&self, id: NodeId) -> Option<usize> {
        let page =
            self.files.get(id.file as usize)?.get(id.index as usize / PAGE)?.checked_sub(1)?;
        (self.pages[page as usize][id.index as usize % PAGE] as usize).checked_sub(1)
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

    pub(super) fn values(&self) -> impl Iterator<Item = &T> {
        self.values.iter()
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
        if self.files.len() <= file {
            self.files.resize_with(file + 1, Vec::new);
        }
        let pages = &mut self.files[file];
        if pages.len() <= index / PAGE {
            pages.resize(index / PAGE + 1, 0);
        }
        let page = &mut pages[index / PAGE];
        if *page == 0 {
            self.pages.push([0; PAGE]);
            *page = self.pages.len() as u32;
        }
        push(&mut self.values, new());
        self.pages[*page as usize - 1][index % PAGE] = self.values.len() as u32;
        self.values.len() - 1
    }
}
