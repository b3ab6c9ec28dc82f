//! Turns the text of keys and scalars into their values, and values back into text.
//!
//! ```
//! use sdcl_syntax::literal::{decode_string, encode_key, encode_string};
//!
//! assert_eq!(decode_string(r#""C:\\new\table""#), r"C:\new\table");
//! assert_eq!(encode_string(r#"say "hi""#), r#""say \"hi\"""#);
//! assert_eq!(encode_key("my key"), r#""my key""#);
//! ```

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use crate::SyntaxKind;
use crate::lexer::{self, Context};

/// The value of a `STRING` or `QUOTED_KEY` token.
#[inline]
pub fn decode_string(token: &str) -> Cow<'_, str> {
    let inner = token.strip_prefix('"').unwrap_or(token);
    let inner = inner.strip_suffix('"').unwrap_or(inner);
    if memchr::memchr2(b'\\', b'\r', inner.as_bytes()).is_none() {
        return Cow::Borrowed(inner);
    }
    let mut value = String::with_capacity(inner.len());
    let mut rest = inner;
    while let Some(at) = memchr::memchr2(b'\\', b'\r', rest.as_bytes()) {
        value.push_str(&rest[..at]);
        let (c, len) = match rest.as_bytes()[at] {
            b'\r' => (None, 1),
            _ => escape(&rest[at..]).map_or((Some('\\'), 1), |(c, len)| (Some(c), len)),
        };
        value.extend(c);
        rest = &rest[at + len..];
    }
    Cow::Owned(value + rest)
}

/// Where a `STRING` token has its escapes.
#[doc(hidden)]
pub fn escapes(token: &str) -> impl Iterator<Item = Range<usize>> {
    let (unclosed, mut end) = (token.strip_suffix('"').unwrap_or(token), 0);
    memchr::memchr_iter(b'\\', unclosed.as_bytes()).filter_map(move |at| {
        let (_, len) = escape(&unclosed[at..]).filter(|_| at >= end)?;
        end = at + len;
        Some(at..end)
    })
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
pub(crate) fn escape(text: &str) -> Option<(char, usize)> {
    match text.as_bytes() {
        [b'\\', c @ (b'\\' | b'"'), ..] => Some((char::from(*c), 2)),
        [b'\\', b'u', b'{', rest @ ..] => {
            let digits = rest.iter().take(6).take_while(|byte| byte.is_ascii_hexdigit()).count();
            let code = u32::from_str_radix(&text[3..3 + digits], 16).ok()?;
            (rest.get(digits) == Some(&b'}')).then_some((char::from_u32(code)?, digits + 4))
        }
        _ => None,
    }
}

/// The key that a `BARE_KEY` or `QUOTED_KEY` token spells, or the text of a `PATH`.
#[inline]
pub fn decode_key(token: &str) -> Cow<'_, str> {
    if token.starts_with('"') { decode_string(token) } else { without_crs(token) }
}

/// The value of an `INTEGER` token, if it fits.
#[inline]
pub fn decode_integer(token: &str) -> Option<i128> {
    // Most integers are small, and 64-bit arithmetic is much the faster.
    token.parse::<i64>().map(i128::from).or_else(|_| without_crs(token).parse()).ok()
}

/// The value of a `FLOAT` token, if it does not overflow.
#[inline]
pub fn decode_float(token: &str) -> Option<f64> {
    without_crs(token).parse().ok().filter(|float: &f64| float.is_finite())
}

#[inline]
fn without_crs(token: &str) -> Cow<'_, str> {
    #[cold]
    fn removed(token: &str) -> Cow<'_, str> {
        token.replace('\r', "").into()
    }
    if token.bytes().any(|it| it == b'\r') { removed(token) } else { token.into() }
}

/// The kind of number, boolean or null that all of `word` spells.
#[doc(hidden)]
pub fn scalar_kind(word: &str) -> Option<SyntaxKind> {
    Some(lexer::classify(word.as_bytes())).filter(|kind| kind.is_scalar() && !word.contains('\r'))
}

/// Whether a reference's path can spell `key`.
pub fn is_path(key: &str) -> bool {
    !key.is_empty() && key.chars().all(lexer::is_key_char)
}

/// `key` as it is written: bare if that reads back the same with no warning, or else quoted.
pub fn encode_key(key: &str) -> Cow<'_, str> {
    let bare = is_path(key)
        && !key.starts_with(['#', ';', ','])
        && !key.starts_with("//")
        && !matches!(key, "true" | "false" | "null" | "---")
        && suspicion(key).is_none();
    if bare { Cow::Borrowed(key) } else { Cow::Owned(encode_string(key)) }
}

/// Why a bare key is probably not what its writer meant.
#[inline]
pub(crate) fn suspicion(key: &str) -> Option<&'static str> {
    if key.ends_with('=') {
        Some("the `=` is part of this key")
    } else if key.len() > 1 && key.starts_with('\'') && key.ends_with('\'') {
        Some("the single quotes are part of this key")
    } else if key.is_ascii() {
        None
    } else if key.ends_with('：') {
        Some("the full-width colon is part of this key")
    } else if key.starts_with(['“', '‘']) && key.ends_with(['”', '’']) {
        Some("the typographic quotes are part of this key")
    } else if key.contains(['\u{FEFF}', '\u{200B}']) {
        Some("an invisible character (U+FEFF or U+200B) is part of this key")
    } else {
        None
    }
}

/// `value` as a string on one line, which reads back the same wherever it stands.
pub fn encode_string(value: &str) -> String {
    encode(value, r"\u{A}")
}

/// `value` as a string whose line breaks are written as `line_ending`.
///
/// If it has any, it must end its line or be an item of a single-line list.
#[doc(hidden)]
pub fn encode_multiline_string(value: &str, line_ending: &str) -> String {
    encode(value, line_ending)
}

fn encode(value: &str, line_break: &str) -> String {
    let mut out = String::with_capacity(value.len() + 2);
    out.push('"');
    let mut has_escaped_quote = false;
    for (at, c) in value.char_indices() {
        match c {
            '\\' => out.push_str(r"\\"),
            '"' if !has_escaped_quote && would_close(&value[at + 1..]) => out.push_str(r"\u{22}"),
            '"' => {
                out.push_str("\\\"");
                has_escaped_quote = true;
            }
            '\n' => out.push_str(line_break),
            c if c.is_control() && c != '\t' => _ = write!(out, "\\u{{{:X}}}", u32::from(c)),
            c => out.push(c),
        }
    }
    out + "\""
}

/// Whether a first `\"` with `rest` of the value after it could be read as the string's end.
fn would_close(rest: &str) -> bool {
    // Nothing but the closing quote follows an empty `rest`, and that keeps the `\"` a quote.
    !rest.is_empty() && lexer::may_follow_value(rest, Context::InlineItem)
}
