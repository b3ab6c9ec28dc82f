//! Displays a value as JSON.

use std::fmt::{self, Write};

use super::Value;

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_value(f, self, 0)
    }
}

fn write_value(f: &mut fmt::Formatter<'_>, value: &Value, depth: usize) -> fmt::Result {
    match value {
        Value::Bool(it) => write!(f, "{it}"),
        Value::Integer(it) => write!(f, "{it}"),
        // `Debug` is the shortest text that reads back the same, and keeps the `.0`.
        Value::Float(it) if it.is_finite() => write!(f, "{it:?}"),
        Value::Null | Value::Float(_) => f.write_str("null"),
        Value::String(it) => write_string(f, it),
        Value::Array(items) => write_block(f, ['[', ']'], items.iter().map(|it| (None, it)), depth),
        Value::Object(map) => {
            write_block(f, ['{', '}'], map.iter().map(|(key, it)| (Some(key), it)), depth)
        }
    }
}

fn write_block<'v>(
    f: &mut fmt::Formatter<'_>,
    [opener, closer]: [char; 2],
    children: impl ExactSizeIterator<Item = (Option<&'v str>, &'v Value)>,
    depth: usize,
) -> fmt::Result {
    let indented = f.alternate() && children.len() > 0;
    let new_line = |f: &mut fmt::Formatter<'_>, depth: usize| match indented {
        true => f.write_char('\n').and_then(|()| (0..depth).try_for_each(|_| f.write_str("  "))),
        false => Ok(()),
    };
    f.write_char(opener)?;
    for (position, (key, value)) in children.enumerate() {
        if position > 0 {
            f.write_char(',')?;
        }
        new_line(f, depth + 1)?;
        if let Some(key) = key {
            write_string(f, key)?;
            f.write_str(if indented { ": " } else { ":" })?;
        }
        write_value(f, value, depth + 1)?;
    }
    new_line(f, depth)?;
    f.write_char(closer)
}

/// Escapes every control character, also those that JSON allows raw, for the terminal's sake.
fn write_string(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    let mut done = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| c == '"' || c == '\\' || c.is_control()) {
        f.write_str(&text[done..at])?;
        done = at + c.len_utf8();
        match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\n' => f.write_str("\\n"),
            '\r' => f.write_str("\\r"),
            '\t' => f.write_str("\\t"),
            _ => write!(f, "\\u{:04x}", u32::from(c)),
        }?;
    }
    f.write_str(&text[done..])?;
    f.write_char('"')
}
