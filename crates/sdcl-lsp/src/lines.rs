//! The one place where the protocol's positions and byte offsets are converted.

use std::borrow::Cow;
use std::cell::Cell;

use gen_lsp_types::{self as lsp, Position, PositionEncodingKind, Range};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

/// What a position's `character` counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(crate) fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn width(self, c: char) -> usize {
        match self {
            Encoding::Utf8 => c.len_utf8(),
            Encoding::Utf16 => c.len_utf16(),
            Encoding::Utf32 => 1,
        }
    }

    fn measure(self, text: &str) -> usize {
        if self == Encoding::Utf8 || text.is_ascii() {
            text.len()
        } else {
            text.chars().map(|it| self.width(it)).sum()
        }
    }
}

/// Where a text's lines start. To the protocol, unlike to SDCL, a CR alone ends a line too.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct LineStarts(Vec<u32>);

impl LineStarts {
    pub(crate) fn new(text: &str) -> LineStarts {
        LineStarts([0].into_iter().chain(starts_in(text, 0, text.len())).collect())
    }

    /// For a file that the client has not sent. Editors don't count its byte-order mark.
    pub(crate) fn of_file(text: &str) -> LineStarts {
        let mut starts = LineStarts::new(text);
        if text.starts_with('\u{FEFF}') {
            starts.0[0] = TextSize::of('\u{FEFF}').into();
        }
        starts
    }

    /// Follows an edit. `text` is the text after it.
    pub(crate) fn update(&mut self, edit: &TextEdit, text: &str) {
        let (start, end) = (u32::from(edit.range().start()), u32::from(edit.range().end()));
        let new_end = start + edit.new_text().len() as u32;
        let first = self.0.partition_point(|&it| it < start).max(1);
        let last = self.0.partition_point(|&it| it <= end);
        self.0[last..].iter_mut().for_each(|it| *it = *it - end + new_end);
        // The edit may join a CR before it to an LF, or part them.
        self.0.splice(
            first..last,
            starts_in(text, start.saturating_sub(1) as usize, new_end as usize),
        );
    }
}

/// The start of each line whose line break ends between two offsets.
fn starts_in(text: &str, from: usize, to: usize) -> impl Iterator<Item = u32> {
    let bytes = text.as_bytes();
    let breaks = memchr::memchr2_iter(b'\n', b'\r', &bytes[from..to]).map(move |at| from + at);
    breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n")).map(|at| at as u32 + 1)
}

/// A text whose positions and offsets can be converted.
pub(crate) struct Lines<'t> {
    text: &'t str,
    starts: Cow<'t, LineStarts>,
    encoding: Encoding,
    /// The last conversion, so that many on one long line don't each count from its start.
    last: Cell<Option<(usize, Position)>>,
}

impl<'t> Lines<'t> {
    pub(crate) fn new(text: &'t str, starts: Cow<'t, LineStarts>, encoding: Encoding) -> Lines<'t> {
        Lines { text, starts, encoding, last: Cell::new(None) }
    }

    /// A position past the end of its line or of the text is that end, and one inside a character
    /// is that character's start.
    pub(crate) fn offset(&self, position: Position) -> TextSize {
        let (line, character) = (position.line as usize, position.character as usize);
        let Some(&start) = self.starts.0.get(line) else { return TextSize::of(self.text) };
        let end = self.starts.0.get(line + 1).map_or(self.text.len(), |&it| it as usize);
        let line = self.text[start as usize..end].trim_end_matches(['\r', '\n']);
        let mut counted = 0;
        let mut chars = line.char_indices();
        let found = chars.find(|&(_, c)| {
            counted += self.encoding.width(c);
            counted > character
        });
        TextSize::new(start + found.map_or(line.len(), |(at, _)| at) as u32)
    }

    pub(crate) fn text_range(&self, range: Range) -> TextRange {
        TextRange::empty(self.offset(range.start)).cover_offset(self.offset(range.end))
    }

    /// An offset between a CR and its LF is the end of that line.
    pub(crate) fn position(&self, offset: TextSize) -> Position {
        let offset =
            self.text.floor_char_boundary(u32::from(offset).max(self.starts.0[0]) as usize);
        let offset = offset - usize::from(self.splits_crlf(offset));
        let line = self.starts.0.partition_point(|&it| it as usize <= offset) - 1;
        let last = self.last.get().filter(|(_, it)| it.line as usize == line);
        let known = last.map(|(at, it)| (at, it.character as usize));
        let character = match known.unwrap_or((self.starts.0[line] as usize, 0)) {
            (at, count) if at <= offset => count + self.encoding.measure(&self.text[at..offset]),
            (at, count) => count - self.encoding.measure(&self.text[offset..at]),
        };
        let position = Position { line: line as u32, character: character as u32 };
        self.last.set(Some((offset, position)));
        position
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range { start: self.position(range.start()), end: self.position(range.end()) }
    }

    /// The protocol's form of edits. No position lies between a CR and its LF, so an edit that
    /// starts or ends there takes both in.
    pub(crate) fn edits(&self, edits: &[TextEdit]) -> Vec<lsp::TextEdit> {
        let mut widened: Vec<(usize, usize, String)> = Vec::new();
        for edit in edits {
            let (start, end) = (usize::from(edit.range().start()), usize::from(edit.range().end()));
            let from = start - usize::from(self.splits_crlf(start));
            match widened.last_mut() {
                Some((_, last_end, text))
                    if from <= *last_end
                        || self.splits_crlf(*last_end) && start == *last_end + 1 =>
                {
                    text.extend([&self.text[*last_end..start], edit.new_text()]);
                    *last_end = end;
                }
                _ => widened.push((from, end, [&self.text[from..start], edit.new_text()].concat())),
            }
        }
        let convert = |(start, end, mut text): (usize, usize, String)| {
            let to = end + usize::from(self.splits_crlf(end));
            text.push_str(&self.text[end..to]);
            // The client of a file that is not open keeps its byte-order mark to itself.
            let text = if start < self.starts.0[0] as usize {
                text.trim_start_matches('\u{FEFF}')
            } else {
                &text
            };
            let range = self.range(TextRange::new((start as u32).into(), (to as u32).into()));
            lsp::TextEdit { range, new_text: text.into() }
        };
        widened.into_iter().map(convert).collect()
    }

    fn splits_crlf(&self, offset: usize) -> bool {
        offset > 0 && self.text.as_bytes()[offset - 1..].starts_with(b"\r\n")
    }
}

#[cfg(test)]
mod tests;
