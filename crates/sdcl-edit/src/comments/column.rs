//! Whether a comment line stands in the column of the trailing comment above it.

use sdcl_syntax::TextSize;
use unicode_width::UnicodeWidthChar;

use crate::lines::{BLANKS, line_before};

/// A file does not say how wide its writer's tabs were.
const TAB_WIDTHS: [usize; 2] = [4, 8];

/// Whether the comment line whose `#` is at `line` continues the trailing comment at `first`.
pub fn continues(text: &str, first: TextSize, line: TextSize) -> bool {
    is_aligned(line_before(text, first), line_before(text, line))
}

/// Whether a `#` after `indentation` stands below one after `code`, by count or on the screen.
pub(super) fn is_aligned(code: &str, indentation: &str) -> bool {
    if code.chars().count() == indentation.chars().count() {
        return true;
    }
    // Below `base: { # why`, the first inner line is in that column only by chance.
    let own_indentation = &code[..code.len() - code.trim_start_matches(BLANKS).len()];
    let is_inner_line = code.trim_end_matches(BLANKS).ends_with(['{', '['])
        && indentation.strip_prefix(own_indentation) == Some("\t");
    !is_inner_line && TAB_WIDTHS.iter().any(|&tab| width(code, tab) == width(indentation, tab))
}

/// The blanks that are as wide as `code`, however wide a tab is.
pub fn blanks_for(code: &str) -> String {
    let blanks = |c: char| if c == '\t' { "\t".into() } else { " ".repeat(c.width().unwrap_or(0)) };
    code.chars().map(blanks).collect()
}

fn width(text: &str, tab: usize) -> usize {
    text.chars().fold(0, |column, c| match c {
        '\t' => (column / tab + 1) * tab,
        c => column + c.width().unwrap_or(0),
    })
}
