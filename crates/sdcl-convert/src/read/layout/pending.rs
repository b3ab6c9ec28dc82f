//! The comments and blank lines that have been passed, and have no node yet.

use sdcl_hir::toolkit::push;

use crate::tree::Remark;

#[derive(Default)]
pub(super) struct Pending(Vec<Line>);

/// What ends on the line above the first of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Above {
    /// `{}`, `[]` or null.
    EmptyValue,
    Scalar,
    Block,
}

struct Line {
    start: usize,
    /// How far it is indented. That is 0 if it does not start its line.
    column: usize,
    remark: Remark,
}

impl Line {
    fn is_blank(&self) -> bool {
        self.remark == Remark::Blank
    }
}

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Where the last line starts, if that is a comment.
    pub(super) fn last_start(&self) -> Option<usize> {
        self.0.last().filter(|it| !it.is_blank()).map(|it| it.start)
    }

    pub(super) fn push(&mut self, start: usize, column: Option<usize>, remark: Remark) {
        // Many editors comment a line out with a `#` before its indentation.
        let above = self.0.last().filter(|_| remark.is_indented()).map(|it| it.column);
        push(&mut self.0, Line { start, column: column.max(above).unwrap_or(0), remark });
    }

    pub(super) fn push_blank(&mut self, start: usize) {
        if !self.0.last().is_some_and(Line::is_blank) {
            self.0.push(Line { start, column: 0, remark: Remark::Blank });
        }
    }

    /// Removes up to `count` lines from the start.
    pub(super) fn take(&mut self, count: usize) -> impl Iterator<Item = Remark> {
        self.0.drain(..count.min(self.0.len())).map(|it| it.remark)
    }

    /// How many lines there are up to the last blank one, which is counted.
    pub(super) fn alone(&self) -> usize {
        self.0.iter().rposition(Line::is_blank).map_or(0, |at| at + 1)
    }

    /// How many comments come before the first blank line, if there is one.
    pub(super) fn first_run(&self) -> Option<usize> {
        self.0.iter().position(Line::is_blank)
    }

    /// How many lines start before `offset`.
    pub(super) fn before(&self, offset: usize) -> usize {
        self.0.partition_point(|it| it.start < offset)
    }

    /// How many lines there are up to the last of the first comments that are past `column`.
    pub(super) fn past(&self, column: usize) -> usize {
        let inside = self.0.iter().take_while(|it| it.is_blank() || it.column > column).count();
        self.0[..inside].iter().rposition(|it| !it.is_blank()).map_or(0, |at| at + 1)
    }

    /// Parts the comments that are about what stands above them from the row at `column` below them:
    /// those that are indented past it, and lines of the value above that are commented out.
    pub(super) fn set_off_nested(&mut self, column: usize, above: Above) {
        let is_data = |it: &Line| {
            above != Above::Scalar && it.remark.is_nested_data(above == Above::EmptyValue)
        };
        let goes_on = |it: &&Line| it.remark.is_indented() || it.remark.is_item();
        let example = match self.0.first().is_some_and(is_data) {
            true => self.0.iter().take_while(goes_on).count(),
            false => 0,
        };
        let deeper = self.0.iter().rposition(|it| it.column > column).map_or(0, |at| at + 1);
        let at = example.max(deeper);
        if at > 0 && !self.0.get(at).is_some_and(Line::is_blank) {
            let start = self.0[at - 1].start;
            self.0.insert(at, Line { start, column: 0, remark: Remark::Blank });
        }
    }
}
