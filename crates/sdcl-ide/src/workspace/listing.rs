//! Lists the files in a workspace's folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use sdcl_hir::{Options, Source};

use super::{FileId, Workspace};
use crate::folders::{self, Found, Search, has_extension, is_ignore_file, may_hold_sdcl};

/// A search of a workspace's folders. It borrows nothing, so another thread can make it.
#[derive(Debug)]
pub struct Listing {
    options: Options,
    folders: Vec<PathBuf>,
    extensions: Vec<&'static str>,
    warnings: Arc<Warnings>,
}

impl Workspace {
    /// A search of the folders for the files of every language, which is not made yet.
    #[doc(hidden)]
    pub fn listing(&self) -> Listing {
        Listing {
            options: self.options.clone(),
            folders: self.folders.clone(),
            extensions: self.languages.iter().map(|it| it.name()).collect(),
            warnings: Arc::clone(&self.warnings),
        }
    }

    /// What the searches of folders had to warn of since the last call. None is given twice.
    #[doc(hidden)]
    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take()
    }
}

impl Listing {
    /// The files that no ignore file hides.
    pub fn files(&self) -> Vec<FileId> {
        self.folders.iter().flat_map(|folder| self.files_in(folder, true)).collect()
    }

    /// Whether a change on disk at `path` may add to the files: it is one, a folder, or an ignore file.
    pub fn may_grow_by(&self, path: &Path) -> bool {
        self.folders.iter().any(|it| path.starts_with(it))
            && (self.wants(path)
                || is_ignore_file(path)
                || self.options.current_loader().list(path).is_ok())
    }

    pub(super) fn files_in(&self, folder: &Path, is_recursive: bool) -> Vec<FileId> {
        let search = Search { wanted: &|path| self.wants(path), is_recursive };
        let mut files = Vec::new();
        for found in folders::search(&**self.options.current_loader(), folder, search) {
            match found {
                Found::File { name, real } if self.may_reach(&folder.join(&name), &real) => {
                    files.push(FileId::at(&real));
                }
                Found::BadPattern(warning) => self.warnings.add(warning),
                _ => {}
            }
        }
        files
    }

    fn wants(&self, path: &Path) -> bool {
        may_hold_sdcl(path) || self.extensions.iter().any(|it| has_extension(path, it))
    }

    /// A symlink must not leave the options' root.
    fn may_reach(&self, path: &Path, real: &Path) -> bool {
        path == real || Source::open(path, &self.options).is_ok()
    }
}

#[derive(Debug, Default)]
pub(super) struct Warnings {
    /// Each warning, and whether it has been taken.
    all: Mutex<BTreeMap<String, bool>>,
}

impl Warnings {
    fn add(&self, warning: String) {
        if let Ok(mut all) = self.all.lock() {
            all.entry(warning).or_default();
        }
    }

    fn take(&self) -> Vec<String> {
        let Ok(mut all) = self.all.lock() else { return Vec::new() };
        let new = all.iter_mut().filter_map(|(warning, is_taken)| {
            (!std::mem::replace(is_taken, true)).then(|| warning.clone())
        });
        new.collect()
    }
}
