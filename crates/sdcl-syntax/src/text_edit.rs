//! A change to a text: a range and what replaces it.

use text_size::{TextRange, TextSize};

/// Replaces a range of bytes with new text.
///
/// Wherever this project gives several, they are sorted, don't overlap, and all have ranges in the
/// text before the change.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct TextEdit {
    range: TextRange,
    new_text: String,
}

impl TextEdit {
    /// Puts `new_text` in the place of `range`.
    pub fn replace(range: TextRange, new_text: impl Into<String>) -> TextEdit {
        TextEdit { range, new_text: new_text.into() }
    }

    /// Puts `new_text` at `offset`.
    pub fn insert(offset: TextSize, new_text: impl Into<String>) -> TextEdit {
        TextEdit::replace(TextRange::empty(offset), new_text)
    }

    /// Takes `range` out.
    pub fn delete(range: TextRange) -> TextEdit {
        TextEdit::replace(range, "")
    }

    /// The one smallest edit that turns `old` into `new`, or `None` if they are equal.
    pub fn between(old: &str, new: &str) -> Option<TextEdit> {
        if old == new {
            return None;
        }
        let same = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let start = old.floor_char_boundary(same);
        let tails = old[start..].bytes().rev().zip(new[start..].bytes().rev());
        let end = old.ceil_char_boundary(old.len() - tails.take_while(|(a, b)| a == b).count());
        Some(TextEdit::replace(range(start, end), &new[start..new.len() - (old.len() - end)]))
    }

    /// The bytes that go.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The text that comes.
    pub fn new_text(&self) -> &str {
        &self.new_text
    }

    /// Makes the edit in `text`.
    ///
    /// # Panics
    ///
    /// If the range is not on character boundaries of `text`.
    pub fn apply(&self, text: &mut String) {
        text.replace_range(std::ops::Range::<usize>::from(self.range), &self.new_text);
    }

    /// `text` after all of `edits`.
    ///
    /// # Panics
    ///
    /// If the edits are not sorted, overlap, or are not on character boundaries of `text`.
    pub fn apply_all(edits: &[TextEdit], text: &str) -> String {
        let mut out = String::with_capacity(text.len());
        let mut done = 0;
        for edit in edits {
            out.push_str(&text[done..edit.range.start().into()]);
            out.push_str(&edit.new_text);
            done = edit.range.end().into();
        }
        out + &text[done..]
    }

    pub(crate) fn range_mut(&mut self) -> &mut TextRange {
        &mut self.range
    }
}

/// The range between two offsets of a text that is known to be under 4 GiB.
#[inline]
pub(crate) fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}
