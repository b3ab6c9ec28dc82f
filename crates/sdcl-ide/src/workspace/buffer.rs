//! One open text, which is parsed again only when it is asked about, and only where it changed.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use sdcl_hir::{Hir, Language, Sdcl, Source};
use sdcl_syntax::{Parse, TextEdit, TextRange, TextSize};

use crate::text::clamp_range;

#[derive(Debug)]
pub(super) struct Buffer {
    source: Source,
    language: &'static str,
    lowered: OnceLock<(Parse, Arc<Hir>)>,
    stale: Option<StaleParse>,
    /// The files that its last diagnostics looked for.
    pub(super) needs: Vec<PathBuf>,
}

/// The last parse, and how much of the text's start and end no change has touched since.
#[derive(Debug)]
struct StaleParse {
    parse: Parse,
    head: TextSize,
    tail: TextSize,
}

impl Buffer {
    pub(super) fn new(source: Source, language: &'static str) -> Buffer {
        Buffer { source, language, lowered: OnceLock::new(), stale: None, needs: Vec::new() }
    }

    pub(super) fn source(&self) -> &Source {
        &self.source
    }

    pub(super) fn language(&self) -> &'static str {
        self.language
    }

    pub(super) fn edit(&mut self, edit: &TextEdit) {
        let range = clamp_range(self.source.text(), edit.range());
        let len = TextSize::of(self.source.text());
        if let Some((parse, _)) = self.lowered.take() {
            self.stale = Some(StaleParse { parse, head: len, tail: len });
        }
        if let Some(stale) = &mut self.stale {
            stale.head = stale.head.min(range.start());
            stale.tail = stale.tail.min(len - range.end());
        }
        self.source.edit(&TextEdit::replace(range, edit.new_text()));
    }

    /// Its tree and its HIR, if it is SDCL.
    pub(super) fn lowered(&self) -> Option<&(Parse, Arc<Hir>)> {
        (self.language == Sdcl.name()).then(|| {
            self.lowered.get_or_init(|| {
                let parse = self.parse();
                let hir = Hir::from_parse(&self.source, &parse);
                (parse, Arc::new(hir))
            })
        })
    }

    fn parse(&self) -> Parse {
        let text = self.source.text();
        let Some(StaleParse { parse, head, tail }) = &self.stale else {
            return sdcl_syntax::parse(text);
        };
        let changed = |len: TextSize| TextRange::new(*head, len - *tail);
        let new_text = &text[changed(TextSize::of(text))];
        parse.reparse(&TextEdit::replace(changed(parse.green().text_len()), new_text))
    }
}
