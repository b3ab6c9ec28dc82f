//! Finds and reads the files of a workspace.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sdcl_hir::{Files, Language, Sdcl, Source};
use sdcl_syntax::TextRange;

use super::{FileId, Workspace, overlay};

impl Workspace {
    /// Every SDCL text that is open, in a workspace folder, or beside a buffer that is in none.
    /// A symlink that leaves the options' root is left out.
    pub(crate) fn sources(&self) -> impl Iterator<Item = Source> {
        let open = self.buffers.iter().filter(|(_, it)| it.language() == Sdcl.name());
        let mut files: BTreeSet<FileId> = open.map(|(file, _)| file.clone()).collect();
        let is_stray = |path: &&Path| !self.folders.iter().any(|it| path.starts_with(it));
        let strays = files.iter().filter_map(FileId::path).filter(is_stray);
        let beside: BTreeSet<PathBuf> = strays.filter_map(|it| Some(it.parent()?.into())).collect();
        let deep = self.folders.iter().map(|it| (it, None));
        for (folder, depth) in deep.chain(beside.iter().map(|it| (it, Some(1)))) {
            let mut walk = ignore::WalkBuilder::new(folder);
            walk.require_git(false).hidden(false).filter_entry(|it| !is_bookkeeping(it));
            let walk = walk.max_depth(depth).build();
            let found = walk.flatten().filter(|it| has_extension(it.path(), Sdcl.name()));
            let allowed = found.filter(|it| {
                !it.path_is_symlink() || Source::open(it.path(), &self.options).is_ok()
            });
            files.extend(allowed.map(|it| self.file_id(it.path())));
        }
        files.into_iter().filter_map(|it| {
            it.path().map_or_else(|| self.source(&it).cloned(), |it| self.read(it))
        })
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
        overlay::real_path(&**self.options.current_loader(), path)
    }

    /// The folder that untitled buffers are in, and that messages name files from.
    pub(crate) fn home(&self) -> &Path {
        self.folders.first().map_or(Path::new("."), |it| it)
    }
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

/// What version control and macOS keep beside a project's files. The commands skip the same.
fn is_bookkeeping(entry: &ignore::DirEntry) -> bool {
    let name = entry.file_name().as_encoded_bytes();
    matches!(name, b".git" | b".hg" | b".jj" | b".svn" | [b'.', b'_', ..])
}
