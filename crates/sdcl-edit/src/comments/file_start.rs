//! The comments at the start of a whole text, in any language whose comments start with `#`.

use std::cmp::Ordering;

use sdcl_syntax::TextSize;

use super::Gap;
use crate::lines::next_line;

/// Where the comments end that stand alone above the first row, such as a header.
pub fn end_of_file_comments(text: &str) -> TextSize {
    Gap::first(text).alone.last().map_or(0.into(), |it| it.end())
}

/// Adds the blank line that it may take for just the first `alone` of the comments right above the
/// first row to stand alone, and the rest to be that row's. The lines of `text` end in LF.
pub fn set_off_file_comments(text: &mut String, alone: usize) {
    let gap = Gap::first(text);
    let at = match alone.cmp(&gap.touching_alone()) {
        Ordering::Equal => None,
        Ordering::Less => gap.end_of_true_header(text, alone),
        Ordering::Greater => {
            let last = gap.above.get(alone - gap.touching_alone() - 1);
            last.map(|it| next_line(text, it.end()))
        }
    };
    if let Some(at) = at {
        text.insert(at.into(), '\n');
    }
}
