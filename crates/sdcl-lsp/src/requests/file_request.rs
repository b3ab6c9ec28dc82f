//! A request about one SDCL file, with all that its feature needs.

use sdcl_ide::Analysis;
use sdcl_syntax::{TextRange, TextSize};

use crate::lines::Lines;
use crate::params::Params;
use crate::refusal::Refusal;
use crate::state::State;

pub(super) struct FileRequest<'a> {
    pub(super) state: &'a State,
    pub(super) params: &'a Params,
    pub(super) file: &'a Analysis<'a>,
    pub(super) lines: Lines<'a>,
}

impl FileRequest<'_> {
    pub(super) fn offset(&self) -> Result<TextSize, Refusal> {
        Ok(self.lines.offset(self.params.get("/position")?))
    }

    pub(super) fn range(&self) -> Result<TextRange, Refusal> {
        Ok(self.lines.text_range(self.params.get("/range")?))
    }

    pub(super) fn whole_file(&self) -> TextRange {
        TextRange::up_to(TextSize::of(self.file.source().text()))
    }
}
