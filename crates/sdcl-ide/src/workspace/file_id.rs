//! The name of a file or a buffer.

use std::path::{Path, PathBuf};

use sdcl_hir::Source;

/// Names a file, however its path is spelled, or a buffer that has no file.
///
/// [`Workspace::file_id`](crate::Workspace::file_id) gives that of a path.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(Identity);

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Identity {
    Path(PathBuf),
    Untitled(String),
}

impl FileId {
    /// A buffer that has no file. It finds other files from the workspace's first folder.
    pub fn untitled(name: impl Into<String>) -> FileId {
        FileId(Identity::Untitled(name.into()))
    }

    /// The file of a text that a [`Workspace`](crate::Workspace) gave.
    pub fn of(source: &Source) -> FileId {
        source.path().map_or_else(|| FileId::untitled(source.name()), FileId::at)
    }

    pub(crate) fn at(real_path: &Path) -> FileId {
        FileId(Identity::Path(real_path.into()))
    }

    /// Where the file really is.
    pub fn path(&self) -> Option<&Path> {
        match &self.0 {
            Identity::Path(path) => Some(path),
            Identity::Untitled(_) => None,
        }
    }

    /// `text` as this file, which messages name from the folder `home`.
    pub(super) fn source(&self, home: &Path, text: String) -> Source {
        match &self.0 {
            Identity::Path(path) => {
                let name = path.strip_prefix(home).unwrap_or(path).display().to_string();
                Source::named(name, text).with_path(path)
            }
            Identity::Untitled(name) => Source::named(name, text),
        }
    }
}
