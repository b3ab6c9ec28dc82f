//! The client's names for files: each goes back spelled as the client spelled it.

use std::collections::HashMap;
use std::path::PathBuf;

use gen_lsp_types::Uri;
use sdcl_ide::{FileId, Workspace, uri};

use crate::lines::LineStarts;

/// An open buffer. Its text is in the [`Workspace`].
pub(crate) struct Document {
    pub(crate) uri: String,
    pub(crate) language: Option<String>,
    pub(crate) version: Option<i32>,
    pub(crate) starts: LineStarts,
}

/// A buffer that waits while the [`Workspace`] holds another buffer of the same file.
pub(crate) struct Twin {
    pub(crate) file: FileId,
    pub(crate) document: Document,
    pub(crate) text: String,
}

#[derive(Default)]
pub(crate) struct Documents {
    open: HashMap<FileId, Document>,
    /// What each open URI named when it was opened, whatever has become of its path since.
    by_uri: HashMap<String, FileId>,
    /// The workspace folders as the client spells them, and where they really are.
    folders: Vec<(PathBuf, FileId)>,
}

impl Documents {
    pub(crate) fn file_id(&self, workspace: &Workspace, uri: &str) -> FileId {
        let on_disk = || uri::to_path(uri).map(|path| workspace.file_id(&path));
        self.by_uri.get(uri).cloned().or_else(on_disk).unwrap_or_else(|| FileId::untitled(uri))
    }

    pub(crate) fn uri(&self, file: &FileId) -> Option<Uri> {
        if let Some(document) = self.open.get(file) {
            return Some(document.uri.as_str().into());
        }
        let path = file.path()?;
        let mut folders = self.folders.iter();
        let spelled = folders
            .find_map(|(given, real)| Some(given.join(path.strip_prefix(real.path()?).ok()?)));
        Some(uri::from_path(spelled.as_deref().unwrap_or(path)).into())
    }

    pub(crate) fn get(&self, file: &FileId) -> Option<&Document> {
        self.open.get(file)
    }

    pub(crate) fn get_mut(&mut self, file: &FileId) -> Option<&mut Document> {
        self.open.get_mut(file)
    }

    /// The open files, in order.
    pub(crate) fn files(&self) -> Vec<FileId> {
        let mut files = Vec::from_iter(self.open.keys().cloned());
        files.sort();
        files
    }

    pub(crate) fn open(&mut self, file: &FileId, document: Document) {
        self.by_uri.insert(document.uri.clone(), file.clone());
        self.open.insert(file.clone(), document);
    }

    pub(crate) fn close(&mut self, file: &FileId) -> Option<Document> {
        self.open.remove(file).inspect(|it| _ = self.by_uri.remove(&it.uri))
    }

    pub(crate) fn change_folders(
        &mut self,
        workspace: &mut Workspace,
        added: &[String],
        removed: &[String],
    ) {
        let paths =
            |uris: &[String]| uris.iter().filter_map(|it| uri::to_path(it)).collect::<Vec<_>>();
        let removed = paths(removed);
        self.folders.retain(|(given, _)| !removed.contains(given));
        self.folders
            .extend(paths(added).into_iter().map(|it| (it.clone(), workspace.file_id(&it))));
        workspace.set_folders(&self.folders.iter().map(|it| it.0.clone()).collect::<Vec<_>>());
    }
}
