//! One open text.

use std::path::PathBuf;

use sdcl_hir::Source;
use sdcl_hir::toolkit::Snapshot;
use sdcl_syntax::TextEdit;

use crate::text::clamp_range;

#[derive(Debug)]
pub(super) struct Buffer {
    /// Of a text in another language, only the source is ever asked for.
    pub(super) snapshot: Snapshot,
    language: &'static str,
    /// The files that its last diagnostics looked for.
    pub(super) needs: Vec<PathBuf>,
}

impl Buffer {
    pub(super) fn new(source: Source, language: &'static str) -> Buffer {
        Buffer { snapshot: Snapshot::new(source), language, needs: Vec::new() }
    }

    pub(super) fn source(&self) -> &Source {
        self.snapshot.source()
    }

    pub(super) fn language(&self) -> &'static str {
        self.language
    }

    pub(super) fn edit(&mut self, edit: &TextEdit) {
        let range = clamp_range(self.source().text(), edit.range());
        self.snapshot.edit(&TextEdit::replace(range, edit.new_text()));
    }
}
