//! Questions about the lines of a text.

use sdcl_syntax::{TextEdit, TextRange, TextSize};

pub(crate) const BLANKS: [char; 3] = [' ', '\t', '\r'];

pub(crate) fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// Where the line of `offset` starts, after any byte-order mark.
pub fn line_start(text: &str, offset: TextSize) -> TextSize {
    let before = &text[..offset.into()];
    let first = if before.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
    TextSize::new(before.rfind('\n').map_or(first, |at| at + 1) as u32)
}

/// What stands before `offset` on its line.
pub fn line_before(text: &str, offset: TextSize) -> &str {
    &text[TextRange::new(line_start(text, offset), offset)]
}

/// Where the line after that of `offset` starts, or else the text ends.
pub fn next_line(text: &str, offset: TextSize) -> TextSize {
    text[offset.into()..]
        .find('\n')
        .map_or(TextSize::of(text), |at| offset + TextSize::new(at as u32 + 1))
}

/// The indentation of the line of `offset`.
pub fn indentation(text: &str, offset: TextSize) -> &str {
    let line = &text[line_start(text, offset).into()..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The ending of the line of `offset`, or else of the line before.
pub fn line_ending(text: &str, offset: TextSize) -> &'static str {
    let (before, after) = text.split_at(offset.into());
    let lf = after.find('\n').map(|at| before.len() + at).or_else(|| before.rfind('\n'));
    if lf.is_some_and(|at| text[..at].ends_with('\r')) { "\r\n" } else { "\n" }
}

/// The blank lines that end at the line start `offset`.
pub(crate) fn blank_lines_before(text: &str, offset: TextSize) -> TextRange {
    let content = text[..offset.into()].trim_end_matches([' ', '\t', '\r', '\n']);
    let end = TextSize::of(content);
    let start = if matches!(content, "" | "\u{FEFF}") { end } else { next_line(text, end) };
    TextRange::new(start.min(offset), offset)
}

/// The blank lines that start at the line start `offset`.
pub(crate) fn blank_lines_after(text: &str, offset: TextSize) -> TextRange {
    let content = text[offset.into()..].trim_start_matches([' ', '\t', '\r', '\n']);
    TextRange::new(offset, line_start(text, TextSize::of(text) - TextSize::of(content)).max(offset))
}

/// `range` of `text` after `edits`, which lie in it.
pub(crate) fn apply_within(text: &str, range: TextRange, edits: &[TextEdit]) -> String {
    let local =
        edits.iter().map(|edit| TextEdit::replace(edit.range() - range.start(), edit.new_text()));
    TextEdit::apply_all(&local.collect::<Vec<_>>(), &text[range])
}

/// Whether `c` may be part of a bare key, a number or a keyword. Two such words need a space between
/// them, and so does a `#` after one. A bracket or a quote needs none.
pub fn is_in_word(c: char) -> bool {
    !c.is_ascii_whitespace() && !"{}[]()\":".contains(c)
}
