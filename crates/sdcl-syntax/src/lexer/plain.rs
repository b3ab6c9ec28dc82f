//! Cuts a line break, and the start of an entry, in one step each where they are spelled as most are.
//!
//! The tokens are those that would be cut one by one. It takes only what no check of the grammar
//! could object to, so that those can be left out. The tests hold it to both.

#[cfg(test)]
mod tests;

use winnow::combinator::{dispatch, empty, fail, opt, peek, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stream;
use winnow::token::{any, one_of};

use super::class::Class;
use super::{Lexed, Token, digits};
use crate::SyntaxKind::{self, *};

/// One line ending and then tabs, up to something that is not blank. Also gives the number of tabs.
#[inline(always)]
pub(crate) fn plain_newline(rest: &str) -> Option<(Token<'_>, usize)> {
    #[cfg(test)]
    tests::unless_turned_off()?;
    let indented = match rest.as_bytes() {
        [b'\n', indented @ ..] | [b'\r', b'\n', indented @ ..] => indented,
        _ => return None,
    };
    let tabs = indented.iter().position(|&byte| byte != b'\t').filter(|&it| indented[it] > b' ')?;
    Some((Token { kind: NEWLINE, text: &rest[..rest.len() - indented.len() + tabs] }, tabs))
}

/// A key and the first token of its value, with `: ` between them before a bracket, or else one space.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PlainEntry<'t> {
    pub(crate) key: &'t str,
    pub(crate) value: Token<'t>,
}

#[inline(always)]
pub(crate) fn plain_entry(rest: &str) -> Option<PlainEntry<'_>> {
    #[cfg(test)]
    tests::unless_turned_off()?;
    let mut input = rest.as_bytes();
    let key_len = key(&mut input).ok()?;
    let (gap, kind) = dispatch! {any;
        b' ' => scalar.map(|kind| (1, kind)),
        b':' => (b' ', opening_bracket).map(|(_, kind)| (2, kind)),
        _ => fail::<_, _, EmptyError>,
    }
    .parse_next(&mut input)
    .ok()?;
    let value = Token { kind, text: &rest[key_len + gap..rest.len() - input.len()] };
    Some(PlainEntry { key: &rest[..key_len], value })
}

/// A letter, then letters, digits, `_`, `-` and `.`, but no keyword. Gives its length.
#[inline(always)]
fn key(input: &mut &[u8]) -> Lexed<usize> {
    match input.next_slice(Class::PLAIN_KEY.run(input)) {
        b"true" | b"false" | b"null" => Err(EmptyError),
        key @ [first, ..] if first.is_ascii_alphabetic() => Ok(key.len()),
        _ => Err(EmptyError),
    }
}

#[inline(always)]
fn opening_bracket(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    dispatch! {any;
        b'{' => empty.value(L_BRACE),
        b'[' => empty.value(L_BRACKET),
        _ => fail,
    }
    .parse_next(input)
}

#[inline(always)]
fn scalar(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    dispatch! {peek(any);
        b'"' => string,
        b'0'..=b'9' => terminated(number, at_word_end),
        b't' => terminated("true".value(TRUE_KW), at_word_end),
        b'f' => terminated("false".value(FALSE_KW), at_word_end),
        _ => fail,
    }
    .parse_next(input)
}

/// One with no backslash, on one line.
#[inline(always)]
fn string(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    match memchr::memchr3(b'"', b'\\', b'\n', &input[1..]) {
        Some(found) if input[1 + found] == b'"' => input.next_slice(found + 2),
        _ => return Err(EmptyError),
    };
    Ok(STRING)
}

/// One with no sign, exponent or leading zero, and too short to overflow.
#[inline(always)]
fn number(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    const LONGEST: usize = 32;
    let ((_, fraction), text) = (digits, opt((b'.', digits))).with_taken().parse_next(input)?;
    match text {
        [b'0', b'0'..=b'9', ..] => Err(EmptyError),
        _ if text.len() > LONGEST => Err(EmptyError),
        _ => Ok(if fraction.is_some() { FLOAT } else { INTEGER }),
    }
}

#[inline(always)]
fn at_word_end(input: &mut &[u8]) -> Lexed<()> {
    match input {
        [b'\r', b'\n', ..] => Ok(()),
        _ => peek(one_of(b"\n ")).void().parse_next(input),
    }
}
