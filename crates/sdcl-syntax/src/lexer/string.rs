//! Finds where a quoted string ends, which depends on what follows each quote.

use super::{Context, at_line_end, at_value, first_line, is_blank};
use crate::SyntaxKind::{self, ERROR, QUOTED_KEY, STRING};

/// What searches for a closing quote have learned about a text.
#[derive(Debug, Default)]
pub(crate) struct QuoteMemo {
    /// The last search for an unescaped quote, as distances from the end of the text: where it
    /// began and where it stopped. Without it, many lines of `\"` would each search the whole rest.
    searched: Option<(usize, usize)>,
    /// A search ran out of text, so more text could have changed a token.
    pub(crate) reached_end: bool,
}

/// The kind and length of the token that the quote at the start of `text` begins.
#[inline]
pub(super) fn quoted(text: &str, context: Context, memo: &mut QuoteMemo) -> (SyntaxKind, usize) {
    let kind = if context == Context::Key { QUOTED_KEY } else { STRING };
    match memchr::memchr3(b'"', b'\\', b'\n', &text.as_bytes()[1..]) {
        Some(found) if text.as_bytes()[1 + found] == b'"' => (kind, found + 2),
        _ => match closed_len(text, context, memo) {
            Some(len) => (kind, len),
            None => (ERROR, first_line(text).trim_end_matches(is_blank).len()),
        },
    }
}

/// The length of a string that has backslashes or line breaks, if it is terminated.
fn closed_len(text: &str, context: Context, memo: &mut QuoteMemo) -> Option<usize> {
    let quote = next_quote(text, 1).and_then(|(at, escaped)| {
        if !escaped || context != Context::Key && may_follow_value(&text[at + 1..], context) {
            return Some(at);
        }
        unescaped_quote(text, at + 1, memo)
    });
    memo.reached_end |= quote.is_none();
    let (string, after) = text.split_at(quote? + 1);
    let on_one_line = memchr::memchr(b'\n', string.as_bytes()).is_none();
    (on_one_line || context != Context::Key && may_follow_value(after, context))
        .then_some(string.len())
}

/// The next quote from `from` on, and whether it has a backslash of its own before it.
fn next_quote(text: &str, from: usize) -> Option<(usize, bool)> {
    let at = from + memchr::memchr(b'"', &text.as_bytes()[from..])?;
    let backslashes = text[from..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
    Some((at, backslashes % 2 == 1))
}

fn unescaped_quote(text: &str, from: usize, memo: &mut QuoteMemo) -> Option<usize> {
    let left = text.len() - from;
    let stopped = match memo.searched {
        Some((began, stopped)) if (stopped..=began).contains(&left) => stopped,
        _ => {
            let mut quote = next_quote(text, from);
            while let Some((at, true)) = quote {
                quote = next_quote(text, at + 1);
            }
            let stopped = quote.map_or(0, |(at, _)| text.len() - at);
            memo.searched = Some((left, stopped));
            stopped
        }
    };
    (stopped > 0).then(|| text.len() - stopped)
}

/// Whether `rest` may follow a value: the end of the line, and in a single-line list also `]` or
/// another item.
pub(crate) fn may_follow_value(rest: &str, context: Context) -> bool {
    let next = rest.trim_start_matches(is_blank);
    at_line_end(next)
        || context == Context::InlineItem
            && (next.starts_with(']') || next.len() < rest.len() && at_value(next))
}
