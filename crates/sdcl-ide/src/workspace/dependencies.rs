//! Which files needed which others when they were last checked.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::FileId;

/// It is kept both ways, so that a change costs nothing for the files that don't need it.
#[derive(Debug, Default)]
pub(super) struct Dependencies {
    needs: HashMap<FileId, Vec<PathBuf>>,
    dependents: BTreeMap<PathBuf, BTreeSet<FileId>>,
}

impl Dependencies {
    pub(super) fn set(&mut self, file: &FileId, needs: Vec<PathBuf>) {
        if self.needs.get(file) == Some(&needs) {
            return;
        }
        self.forget(file);
        for path in &needs {
            self.dependents.entry(path.clone()).or_default().insert(file.clone());
        }
        self.needs.insert(file.clone(), needs);
    }

    pub(super) fn forget(&mut self, file: &FileId) {
        for path in self.needs.remove(file).unwrap_or_default() {
            let Some(dependents) = self.dependents.get_mut(&path) else { continue };
            dependents.remove(file);
            if dependents.is_empty() {
                self.dependents.remove(&path);
            }
        }
    }

    /// The files that needed the file at `path`, or one in that folder, in order.
    pub(super) fn dependents(&self, path: &Path) -> Vec<FileId> {
        let onwards = self.dependents.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
        let inside = onwards.take_while(|(it, _)| it.starts_with(path));
        let mut found = Vec::from_iter(inside.flat_map(|(_, files)| files).cloned());
        found.sort();
        found.dedup();
        found
    }
}
