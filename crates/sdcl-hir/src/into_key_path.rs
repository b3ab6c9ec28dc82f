//! Reads a [`KeyPath`] from its spelling, or from a list of keys.

use std::str::FromStr;

use sdcl_syntax::{excerpt, literal};

use crate::{Error, ErrorKind, KeyPath, Result, Segment};

impl FromStr for KeyPath {
    type Err = Error;

    fn from_str(text: &str) -> Result<KeyPath> {
        let mut segments = Vec::new();
        let mut rest = if text == "." { "" } else { text };
        while !rest.is_empty() {
            let parsed = match rest.strip_prefix('.') {
                _ if rest.starts_with('[') => index(rest),
                _ if segments.is_empty() => key(rest),
                Some(after_dot) => key(after_dot),
                None => Err("expected `.` or `[` after a key or an index"),
            };
            let (segment, after) = parsed.map_err(|why| {
                Error::new(
                    ErrorKind::InvalidPath,
                    format!("`{}` is not a valid path: {why}", excerpt(text)),
                )
                .with_help(r#"a path looks like `db.host`, `servers[0].port` or `labels."my key"`"#)
            })?;
            segments.push(segment);
            rest = after;
        }
        Ok(KeyPath::from_iter(segments))
    }
}

type Parsed<'t> = Result<(Segment, &'t str), &'static str>;

fn index(text: &str) -> Parsed<'_> {
    let (digits, rest) = text[1..].split_once(']').ok_or("a `[` is never closed")?;
    Ok((Segment::Index(digits.parse().map_err(|_| "an index must be an integer")?), rest))
}

fn key(text: &str) -> Parsed<'_> {
    if let Some(inside) = text.strip_prefix('"') {
        let mut escaped = false;
        let is_closer = |c| {
            let closes = c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            closes
        };
        let (quoted, rest) =
            text.split_at(inside.find(is_closer).ok_or("a quote is never closed")? + 2);
        return Ok((Segment::Key(literal::decode_string(quoted).into()), rest));
    }
    let end = text.find(['[', '"']).unwrap_or(text.len());
    let end =
        if text[end..].starts_with('"') && text[..end].ends_with('.') { end - 1 } else { end };
    match text.split_at(end) {
        ("", _) => Err("a key is missing"),
        (bare, rest) if literal::is_path(bare) => Ok((Segment::bare(bare), rest)),
        _ => Err("a key with spaces, colons or brackets needs double quotes"),
    }
}

/// What may stand for a [`KeyPath`]: its spelling, an array or slice of exact keys, or itself.
/// You may implement it for a type of your own.
pub trait IntoKeyPath {
    /// The path.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidPath`] for a text that spells none.
    fn into_key_path(self) -> Result<KeyPath>;
}

impl IntoKeyPath for KeyPath {
    fn into_key_path(self) -> Result<KeyPath> {
        Ok(self)
    }
}

impl IntoKeyPath for &KeyPath {
    fn into_key_path(self) -> Result<KeyPath> {
        Ok(self.clone())
    }
}

macro_rules! spelled_path {
    ($($ty:ty),*) => {$(
        impl IntoKeyPath for $ty {
            fn into_key_path(self) -> Result<KeyPath> {
                self.parse()
            }
        }
    )*};
}
spelled_path!(&str, String, &String);

impl<K: AsRef<str>> IntoKeyPath for &[K] {
    fn into_key_path(self) -> Result<KeyPath> {
        Ok(self.iter().fold(KeyPath::root(), KeyPath::key))
    }
}

impl<K: AsRef<str>, const N: usize> IntoKeyPath for [K; N] {
    fn into_key_path(self) -> Result<KeyPath> {
        self.as_slice().into_key_path()
    }
}
