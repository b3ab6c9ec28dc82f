//! One text of a workspace, with its language.

use foldhash::HashMap;
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Language, Options, Sdcl, Source};
use sdcl_syntax::TextEdit;

use super::FileId;
use crate::text::clamp_range;

pub(super) type Buffers = HashMap<FileId, Buffer>;

#[derive(Debug, Clone)]
pub(super) struct Buffer {
    /// Of a text in another language, only the source is ever asked for.
    snapshot: Snapshot,
    language: &'static str,
}

impl Buffer {
    pub(super) fn new(source: Source, language: &'static str) -> Buffer {
        Buffer { snapshot: Snapshot::new(source), language }
    }

    pub(super) fn source(&self) -> &Source {
        self.snapshot.source()
    }

    pub(super) fn language(&self) -> &'static str {
        self.language
    }

    /// `None` if it is not SDCL, or is too large.
    pub(super) fn snapshot(&self, options: &Options) -> Option<&Snapshot> {
        let fits = self.source().check_size(options).is_ok();
        (fits && self.language == Sdcl.name()).then_some(&self.snapshot)
    }

    pub(super) fn edit(&mut self, edit: &TextEdit) {
        let range = clamp_range(self.source().text(), edit.range());
        self.snapshot.edit(&TextEdit::replace(range, edit.new_text()));
    }
}
