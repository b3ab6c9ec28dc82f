//! Names the files in a result as the caller does.

use foldhash::HashMap;
use sdcl_bindings::Wording::JavaScript;
use sdcl_bindings::usage;
use sdcl_hir::{Result, Source};
use sdcl_ide::{FileDiagnostic, FileEdit, FileId, Location};

use crate::host;
use crate::reply::{Each, In, Pack, Reply, object};
use crate::values::Kind;

/// The open buffers, each with the name that it was opened by.
#[derive(Default)]
pub(super) struct Names(HashMap<FileId, String>);

impl Names {
    /// JavaScript keeps a buffer's text by its name, so a buffer has just one.
    pub(super) fn open(&mut self, name: &str, file: &FileId) -> Result<()> {
        if let Some(other) = self.0.get(file).filter(|it| *it != name) {
            return Err(usage(format!("`{name}` is open already, as `{other}`")));
        }
        self.0.insert(file.clone(), name.into());
        Ok(())
    }

    /// Whether it was open by this name.
    pub(super) fn close(&mut self, name: &str, file: &FileId) -> bool {
        self.0.get(file).is_some_and(|it| it == name) && self.0.remove(file).is_some()
    }

    pub(super) fn of(&self, file: &FileId) -> String {
        let on_disk = || Some(host::current().name_of(&file.path()?.to_string_lossy()));
        self.0.get(file).cloned().or_else(on_disk).unwrap_or_default()
    }

    fn of_source(&self, source: &Source) -> String {
        if source.path().is_some() { self.of(&FileId::of(source)) } else { source.name().into() }
    }

    /// Adds the fields of a location.
    pub(super) fn location<'r>(&self, reply: &'r mut Reply, at: &Location) -> &'r mut Reply {
        reply.place(&self.of_source(&at.source), &at.source, at.range)
    }

    pub(super) fn file_edits(&self, files: &[FileEdit]) -> impl Pack {
        Each(files.iter().map(|file| {
            let (name, edits) = (self.of_source(file.source()), In(file.source(), file.edits()));
            object(move |it| it.field("file", name).field("edits", edits))
        }))
    }

    pub(super) fn diagnostic(&self, source: &Source, found: &FileDiagnostic) -> impl Pack {
        let labels = (found.labels.iter())
            .map(|(at, message)| object(|it| self.location(it.field("message", &**message), at)));
        object(move |it| {
            it.field("severity", Kind(found.severity))
                .field("code", found.code.name())
                .field("message", &*found.message)
                .field("help", found.help.as_ref().map(|help| JavaScript.advice(help)))
                .place(&self.of_source(source), source, found.range)
                .field("labels", Each(labels))
                .field("fix", found.fix.as_ref().map(|fix| In(source, fix)))
        })
    }
}
