//! Finds and reads the files of a workspace.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sdcl_edit::markdown;
use sdcl_hir::{Files, Language, Loader, Problem, Sdcl, Source};
use sdcl_syntax::TextRange;

use super::{FileId, Workspace, overlay};
use crate::folders::has_extension;

impl Workspace {
    /// Every SDCL text that is open, in a workspace folder, or beside a buffer that is in none.
    /// Markdown counts if it has SDCL front matter.
    pub(crate) fn sources(&self) -> impl Iterator<Item = Source> {
        let open = self.buffers.iter().filter(|(_, it)| it.language() == Sdcl.name());
        let mut files: BTreeSet<FileId> = open.map(|(file, _)| file.clone()).collect();
        let is_stray = |path: &&Path| !self.folders.iter().any(|it| path.starts_with(it));
        let strays = files.iter().filter_map(FileId::path).filter(is_stray);
        let beside: BTreeSet<PathBuf> = strays.filter_map(|it| Some(it.parent()?.into())).collect();
        let listing = self.listing();
        let near = beside.iter().flat_map(|folder| listing.files_in(folder, false));
        let is_sdcl = |it: &FileId| it.path().is_some_and(|it| self.language_of(it) == Sdcl.name());
        files.extend(listing.files().into_iter().chain(near).filter(is_sdcl));
        let sources = files.into_iter().filter_map(|it| {
            it.path().map_or_else(|| self.source(&it).cloned(), |it| self.read(it))
        });
        sources.filter(markdown::holds_sdcl)
    }

    /// The name of the language that a file on disk is read as.
    pub(super) fn language_of(&self, path: &Path) -> &'static str {
        let mut names = self.languages.iter().map(|it| it.name());
        names.find(|it| has_extension(path, it)).unwrap_or(Sdcl.name())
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
        self.read_from_disk(path).ok()
    }

    pub(super) fn read_from_disk(&self, path: &Path) -> Result<Source, Box<Problem>> {
        let nowhere = Source::new("");
        Files::new(&nowhere, &self.options).read(path, &nowhere, TextRange::default())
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
