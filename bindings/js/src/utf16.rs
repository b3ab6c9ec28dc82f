//! Counts in UTF-16 units, as JavaScript's strings do.

use sdcl_hir::Source;

/// The most bytes that are counted to find one offset.
const STRIDE: usize = 128;

/// The units of the characters that start in `bytes`.
#[inline]
pub(crate) fn len(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    bytes.iter().map(|&it| usize::from(it as i8 >= -0x40) + usize::from(it >= 0xF0)).sum()
}

/// The byte offset that is `units` into `text`. One inside a character moves to its start.
pub(crate) fn byte_offset(text: &str, mut units: usize) -> usize {
    let mut at = 0;
    // No character has more units than bytes, so no step goes too far.
    while units > 0 && at < text.len() {
        let next = text.ceil_char_boundary(at.saturating_add(units));
        match units.checked_sub(len(&text.as_bytes()[at..next])) {
            Some(left) => (at, units) = (next, left),
            None => break,
        }
    }
    at
}

/// Gives the offsets of one text. It reads no further than the last one that is asked for.
pub(crate) struct Offsets {
    source: Source,
    /// The units before each multiple of `STRIDE` bytes.
    strides: Vec<usize>,
}

impl Offsets {
    pub(crate) fn new(source: &Source) -> Offsets {
        Offsets { source: source.clone(), strides: vec![0] }
    }

    /// Clones of a source share their text, and two versions of a file do not.
    pub(crate) fn is_of(&self, source: &Source) -> bool {
        std::ptr::eq(self.source.text(), source.text())
    }

    pub(crate) fn units_before(&mut self, offset: usize) -> usize {
        let bytes = self.source.text().as_bytes();
        let offset = offset.min(bytes.len());
        for stride in self.strides.len() - 1..offset / STRIDE {
            self.strides.push(self.strides[stride] + len(&bytes[stride * STRIDE..][..STRIDE]));
        }
        self.strides[offset / STRIDE] + len(&bytes[offset - offset % STRIDE..offset])
    }

    /// Both count from 1, and a byte-order mark is no column.
    pub(crate) fn line_and_column(&mut self, offset: usize) -> (usize, usize) {
        let (line, start) = self.source.line_at(offset);
        let start =
            if start == 0 && self.source.text().starts_with('\u{FEFF}') { 3 } else { start };
        (line + 1, self.units_before(offset.max(start)) - self.units_before(start) + 1)
    }
}
