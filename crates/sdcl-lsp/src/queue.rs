//! Files that wait to be checked, each once.

use std::collections::{HashSet, VecDeque};

use sdcl_ide::FileId;

/// Each operation takes constant time, however many files wait.
#[derive(Default)]
pub(crate) struct Queue {
    waiting: HashSet<FileId>,
    /// It may also have files that were moved forward or removed, which `pop` passes over.
    order: VecDeque<FileId>,
}

impl Queue {
    pub(crate) fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// A file that waits already keeps its place.
    pub(crate) fn push_back(&mut self, file: FileId) {
        if self.waiting.insert(file.clone()) {
            self.order.push_back(file);
        }
    }

    pub(crate) fn push_front(&mut self, file: &FileId) {
        self.waiting.insert(file.clone());
        if self.order.front() != Some(file) {
            self.order.push_front(file.clone());
        }
    }

    pub(crate) fn remove(&mut self, file: &FileId) {
        self.waiting.remove(file);
    }

    pub(crate) fn pop(&mut self) -> Option<FileId> {
        std::iter::from_fn(|| self.order.pop_front()).find(|it| self.waiting.remove(it))
    }
}
