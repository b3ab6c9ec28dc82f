//! Small questions about ranges and lines of plain text.

use sdcl_syntax::{TextRange, TextSize};

/// Whether two ranges overlap or meet.
pub(crate) fn touches(a: TextRange, b: TextRange) -> bool {
    a.intersect(b).is_some()
}

pub(crate) fn clamp_range(text: &str, range: TextRange) -> TextRange {
    let clamp = |offset: TextSize| TextSize::of(&text[..text.floor_char_boundary(offset.into())]);
    TextRange::new(clamp(range.start()), clamp(range.end()))
}

/// The text from the start of the line to `offset`.
pub(crate) fn line_before(text: &str, offset: TextSize) -> &str {
    text[..offset.into()].rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{FEFF}')
}

/// The text from `offset` to the end of the line, without its line ending.
pub(crate) fn line_after(text: &str, offset: TextSize) -> &str {
    text[offset.into()..].split('\n').next().unwrap_or_default().trim_end_matches('\r')
}

/// The blanks that the line at `offset` starts with, as far as `offset`.
pub(crate) fn indentation(text: &str, offset: TextSize) -> &str {
    let line = line_before(text, offset);
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Whether the characters of `query` are in `text`, in order and in any case.
pub(crate) fn matches_loosely(query: &str, text: &str) -> bool {
    let mut rest = text.chars().flat_map(char::to_lowercase);
    query.chars().flat_map(char::to_lowercase).all(|wanted| rest.any(|it| it == wanted))
}
