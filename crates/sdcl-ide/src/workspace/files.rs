//! Finds and reads the files of a workspace.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use sdcl_edit::markdown;
use sdcl_hir::{Files, Language, Loader, Sdcl, Source};
use sdcl_syntax::TextRange;

use super::{FileId, Workspace, overlay};
use crate::folders::{self, Found, Search, may_hold_sdcl};

impl Workspace {
    /// Every SDCL text that is open, in a workspace folder, or beside a buffer that is in none.
    /// Markdown counts if it has SDCL front matter.
    pub(crate) fn sources(&self) -> impl Iterator<Item = Source> {
        let open = self.buffers.iter().filter(|(_, it)| it.language() == Sdcl.name());
        let mut files: BTreeSet<FileId> = open.map(|(file, _)| file.clone()).collect();
        let is_stray = |path: &&Path| !self.folders.iter().any(|it| path.starts_with(it));
        let strays = files.iter().filter_map(FileId::path).filter(is_stray);
        let beside: BTreeSet<PathBuf> = strays.filter_map(|it| Some(it.parent()?.into())).collect();
        let deep = self.folders.iter().map(|it| (it, true));
        for (folder, is_recursive) in deep.chain(beside.iter().map(|it| (it, false))) {
            let search = Search { wanted: may_hold_sdcl, is_recursive };
            for found in folders::search(self.loader(), folder, search) {
                match found {
                    Found::File { name, real } if self.may_reach(&folder.join(&name), &real) => {
                        files.insert(FileId::at(&real));
                    }
                    Found::BadPattern(warning) => self.warnings.add(warning),
                    _ => {}
                }
            }
        }
        let sources = files.into_iter().filter_map(|it| {
            it.path().map_or_else(|| self.source(&it).cloned(), |it| self.read(it))
        });
        sources.filter(markdown::holds_sdcl)
    }

    /// A symlink must not leave the options' root.
    fn may_reach(&self, path: &Path, real: &Path) -> bool {
        path == real || Source::open(path, &self.options).is_ok()
    }

    /// What the searches of folders had to warn of since the last call. None is given twice.
    #[doc(hidden)]
    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take()
    }

    pub(crate) fn loader(&self) -> &dyn Loader {
        &**self.options.current_loader()
    }

    /// The file that a reference or a directive in `from` names, if it may be read.
    pub(crate) fn locate(&self, from: &Source, name: &str) -> Option<PathBuf> {
        let files = Files::new(from, &self.options_for(from));
        files.locate(from, name, TextRange::default()).ok()
    }

    /// The text at a real path, from its buffer or from disk. It does not mind the options' root.
    pub(crate) fn read(&self, path: &Path) -> Option<Source> {
        if let Some(open) = self.source(&FileId::at(path)) {
            return open.check_size(&self.options).is_ok().then(|| open.clone());
        }
        let nowhere = Source::new("");
        let files = Files::new(&nowhere, &self.options_for(&nowhere));
        files.read(path, &nowhere, TextRange::default()).ok()
    }

    /// The paths of the open buffers.
    pub(crate) fn open_paths(&self) -> impl Iterator<Item = &Path> {
        self.buffers.keys().filter_map(FileId::path)
    }

    pub(crate) fn real_path(&self, path: &Path) -> PathBuf {
        overlay::real_path(self.loader(), path)
    }

    /// The folder that untitled buffers are in, and that messages name files from.
    pub(crate) fn home(&self) -> &Path {
        self.folders.first().map_or(Path::new("."), |it| it)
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
