//! Collects lines of output, with comments, and blank lines only where they part something.

use std::fmt::{self, Display, Write};

use crate::tree::Remark;

/// How much text is gathered before it is passed on. Indentation and escapes can make the whole far
/// larger than the value.
const CHUNK: usize = 16 << 20;

pub(super) struct Lines<'o> {
    out: &'o mut dyn Write,
    outcome: fmt::Result,
    /// What has not been passed on. It always has the last line.
    text: String,
    /// With none, remarks are left out.
    comment_marker: Option<&'static str>,
    /// How many of the first comments are about the file, until they have been set off.
    file_comments: Option<usize>,
    /// No blank line may come next, as at the start of a block.
    is_tight: bool,
    wants_blank_line: bool,
}

impl<'o> Lines<'o> {
    pub(super) fn new(
        out: &'o mut dyn Write,
        comment_marker: Option<&'static str>,
        file_comments: Option<usize>,
    ) -> Lines<'o> {
        Lines {
            out,
            outcome: Ok(()),
            text: String::new(),
            comment_marker,
            file_comments,
            is_tight: true,
            wants_blank_line: false,
        }
    }

    pub(super) fn finish(mut self) -> fmt::Result {
        self.pass_on();
        self.outcome
    }

    fn pass_on(&mut self) {
        if let Some(count) = self.file_comments.take() {
            sdcl_edit::set_off_file_comments(&mut self.text, count);
        }
        self.outcome = self.outcome.and_then(|()| self.out.write_str(&self.text));
        self.text.clear();
    }

    pub(super) fn line(&mut self, indentation: usize, text: impl Display) {
        // The file's comments are told by the first row below them.
        if self.text.len() > CHUNK && !self.last_line().starts_with('#') {
            self.pass_on();
        }
        if std::mem::take(&mut self.wants_blank_line) {
            self.text.push('\n');
        }
        self.is_tight = false;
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
