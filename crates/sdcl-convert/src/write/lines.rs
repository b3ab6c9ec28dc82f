//! Collects lines of output, with comments, and blank lines only where they part something.

use std::fmt::{Display, Write};

use crate::tree::Remark;

const LARGE: usize = 64 << 20;

pub(super) struct Lines {
    text: String,
    /// With none, remarks are left out.
    comment_marker: Option<&'static str>,
    /// No blank line may come next, as at the start of a block.
    is_tight: bool,
    wants_blank_line: bool,
}

impl Lines {
    pub(super) fn new(comment_marker: Option<&'static str>) -> Lines {
        Lines { text: String::new(), comment_marker, is_tight: true, wants_blank_line: false }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn line(&mut self, indentation: usize, text: impl Display) {
        if std::mem::take(&mut self.wants_blank_line) {
            self.text.push('\n');
        }
        self.is_tight = false;
        // Doubling would leave up to half of a huge text's room unused.
        if self.text.len() > LARGE && self.text.capacity() - self.text.len() < LARGE / 8 {
            self.text.reserve_exact(self.text.len() / 4);
        }
        _ = writeln!(self.text, "{:indentation$}{text}", "");
    }

    /// Writes a line that no blank line may follow, such as one that starts a block.
    pub(super) fn open(&mut self, indentation: usize, text: impl Display) {
        self.line(indentation, text);
        self.is_tight = true;
    }

    /// Writes a line that ends a block.
    pub(super) fn close(&mut self, indentation: usize, text: impl Display) {
        self.wants_blank_line = false;
        self.line(indentation, text);
    }

    /// Leaves a blank line before what comes next, unless that is first in its block.
    pub(super) fn blank_line(&mut self) {
        self.wants_blank_line = !self.is_tight;
    }

    /// The line that was written last, without its indentation.
    pub(super) fn last_line(&self) -> &str {
        self.text.lines().next_back().unwrap_or_default().trim_start()
    }

    pub(super) fn has_remarks(&self) -> bool {
        self.comment_marker.is_some()
    }

    pub(super) fn remarks<'t>(
        &mut self,
        indentation: usize,
        remarks: impl IntoIterator<Item = &'t Remark>,
    ) {
        let Some(marker) = self.comment_marker else { return };
        for remark in remarks {
            match remark {
                Remark::Blank => self.blank_line(),
                Remark::Comment(text) => self.line(indentation, format_args!("{marker}{text}")),
            }
        }
    }
}
