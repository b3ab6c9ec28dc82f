//! Turns the text of names, strings and numbers into their values.

use std::borrow::Cow;
use std::ops::Range;

use crate::data::Data;

/// The text that a `NAME` or a `STRING` spells, or where in it an escape names no character.
pub(crate) fn text(token: &str) -> Result<Cow<'_, str>, Range<usize>> {
    let Some(quotes) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|it| token.starts_with(it))
    else {
        return Ok(token.into());
    };
    let end = token.len() - quotes.len();
    let mut rest = &token[quotes.len()..end];
    rest = after_line_break(rest).unwrap_or(rest);
    let special: &[char] = if quotes.starts_with('"') { &['\r', '\\'] } else { &['\r'] };
    if !rest.contains(special) {
        return Ok(rest.into());
    }
    let mut value = String::with_capacity(rest.len());
    while let Some(at) = rest.find(special) {
        value.push_str(&rest[..at]);
        rest = &rest[at..];
        let start = end - rest.len();
        let (c, len) = escape(rest).map_err(|len| start..start + len)?;
        value.extend(c);
        rest = &rest[len..];
    }
    Ok((value + rest).into())
}

fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix('\n'))
}

/// What the backslash or CR at the start of `text` stands for, and how many bytes that takes.
fn escape(text: &str) -> Result<(Option<char>, usize), usize> {
    let c = match text.as_bytes() {
        [b'\r', b'\n', ..] => '\n',
        [b'\r', ..] => return Ok((Some('\r'), 1)),
        [_, b'\n', ..] | [_, b'\r', b'\n', ..] => {
            let after = text[1..].trim_start_matches([' ', '\t', '\r', '\n']);
            return Ok((None, text.len() - after.len()));
        }
        [_, b'"', ..] => '"',
        [_, b'\\', ..] => '\\',
        [_, b'b', ..] => '\u{8}',
        [_, b't', ..] => '\t',
        [_, b'n', ..] => '\n',
        [_, b'f', ..] => '\u{C}',
        [_, b'r', ..] => '\r',
        _ => return unicode_escape(text).map(|(c, len)| (Some(c), len)),
    };
    Ok((Some(c), 2))
}

fn unicode_escape(text: &str) -> Result<(char, usize), usize> {
    let code = |text: &str, prefix, digits| {
        let hex = text.strip_prefix(prefix)?.get(..digits)?;
        hex.chars().try_fold(0, |code, c| Some(code << 4 | c.to_digit(16)?))
    };
    if let Some(code) = code(text, "\\U", 8) {
        return Ok((char::from_u32(code).ok_or(10usize)?, 10));
    }
    let Some(first) = code(text, "\\u", 4) else { return Ok(('\\', 1)) };
    let units = [first].into_iter().chain(code(&text[6..], "\\u", 4)).map(|unit| unit as u16);
    let c = char::decode_utf16(units).next().and_then(Result::ok).ok_or(6usize)?;
    Ok((c, 6 * c.len_utf16()))
}

/// The value of a `NUMBER`, if it is in range.
pub(crate) fn number(token: &str) -> Option<Data> {
    let digits = token.replace('_', "");
    if let Some((sign, hex)) = digits.split_once(['x', 'X']) {
        return i128::from_str_radix(&format!("{sign}{hex}"), 16).ok().map(Data::Integer);
    }
    match digits.contains(['.', 'e', 'E']) {
        true => Data::number(digits.parse().ok()?),
        false => digits.parse().ok().map(Data::Integer),
    }
}
