//! Checks a text's carriage returns.

use crate::text_edit::range;
use crate::{Diagnostic, MAX_DIAGNOSTICS, TextEdit, codes};

/// Where the first line ends, if the lines of `text` end in CR alone.
pub fn first_cr_line_ending(text: &str) -> Option<usize> {
    if memchr::memchr(b'\n', text.as_bytes()).is_some() {
        return None;
    }
    let content = text.trim_end();
    let start = content.len() - content.trim_start().len();
    Some(start + content[start..].find('\r')?)
}

/// The error for a text whose lines end in CR alone. Read as usual it would be a single line, and
/// a leading comment would silently swallow all of it.
pub(crate) fn cr_only(text: &str) -> Option<Diagnostic> {
    let at = first_cr_line_ending(text)?;
    let fix = TextEdit::replace(range(0, text.len()), text.replace('\r', "\n"));
    let message = "the lines of this file end in CR alone";
    Some(
        Diagnostic::new(codes::CR_LINE_ENDINGS, range(at, at + 1), message)
            .with_help("save it with LF or CRLF line endings")
            .with_fix("End the lines with LF", fix),
    )
}

/// Warns of each run of CRs in `text[start..end]` that is no part of a line ending.
pub(crate) fn stray_crs(text: &str, start: usize, end: usize, out: &mut Vec<Diagnostic>) {
    let bytes = text.as_bytes();
    let (mut from, most) = (start, out.len() + MAX_DIAGNOSTICS);
    while out.len() < most
        && let Some(found) = bytes.get(from..end).and_then(|rest| memchr::memchr(b'\r', rest))
    {
        let first = from + found;
        from = first + bytes[first..].iter().take_while(|&&byte| byte == b'\r').count();
        let last = from - usize::from(bytes.get(from) == Some(&b'\n'));
        if first < last {
            let message = "a CR that is not part of a line ending is ignored";
            out.push(
                Diagnostic::new(codes::STRAY_CR, range(first, last), message)
                    .with_help(r"delete it; inside a string, `\u{D}` is a CR"),
            );
        }
    }
}
