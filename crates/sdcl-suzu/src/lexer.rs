//! Cuts a text into tokens, and turns literals into their values.

use std::ops::Range;

use winnow::combinator::{alt, dispatch, empty, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, none_of, one_of, take_till, take_while};

use crate::SyntaxKind::{self, *};

type Lexed<T> = Result<T, EmptyError>;

/// Cuts the next token off `input`. Keywords are `NAME`s until they are parsed.
pub(crate) fn token(input: &mut &str, _touched: Option<SyntaxKind>) -> Lexed<SyntaxKind> {
    dispatch! {peek(any);
        '"' => string,
        '0'..='9' | '\\' => (any, word, opt(('.', one_of('0'..='9'), word))).value(NUMBER),
        '|' => alt(("|=|".value(TABLE_SIGN), any.value(PIPE))),
        c if is_name_char(c) => word.value(NAME),
        _ => punctuation,
    }
    .parse_next(input)
}

fn punctuation(input: &mut &str) -> Lexed<SyntaxKind> {
    dispatch! {any;
        '{' => empty.value(L_BRACE),
        '}' => empty.value(R_BRACE),
        '[' => empty.value(L_BRACKET),
        ']' => empty.value(R_BRACKET),
        '(' => empty.value(L_PAREN),
        ')' => empty.value(R_PAREN),
        ',' => empty.value(COMMA),
        ':' => empty.value(COLON),
        '.' => empty.value(DOT),
        '&' => empty.value(AMPERSAND),
        '+' => empty.value(PLUS),
        '-' => empty.value(MINUS),
        '*' => empty.value(STAR),
        '/' => empty.value(SLASH),
        '%' => empty.value(PERCENT),
        _ => empty.value(ERROR),
    }
    .parse_next(input)
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word(input: &mut &str) -> Lexed<()> {
    take_while(0.., is_name_char).void().parse_next(input)
}

/// A string that is never closed is an `ERROR`, to the end of its line.
fn string(input: &mut &str) -> Lexed<SyntaxKind> {
    let piece = alt((take_till(1.., ['"', '\\', '\n']).void(), ('\\', opt(none_of('\n'))).void()));
    ('"', repeat(0.., piece), opt('"'))
        .map(|(_, (), closer)| if closer.is_some() { STRING } else { ERROR })
        .parse_next(input)
}

/// The value of a `NUMBER`, which the lexer takes with any letters or fraction that it runs into.
pub(crate) fn decode_number(token: &str) -> Result<u64, std::num::ParseIntError> {
    match token.split_at_checked(2) {
        Some(("\\b", digits)) => u64::from_str_radix(digits, 2),
        Some(("\\x", digits)) => u64::from_str_radix(digits, 16),
        _ => token.parse(),
    }
}

/// The value of a `STRING`, or where in it an escape means nothing.
pub(crate) fn decode_string(token: &str) -> Result<String, Range<usize>> {
    let mut value = String::with_capacity(token.len());
    let mut chars = token[..token.len() - 1].char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        value.push(match (c == '\\').then(|| chars.next()).flatten() {
            None => c,
            Some((_, c @ ('"' | '\\'))) => c,
            Some((_, 't')) => '\t',
            Some((_, 'n')) => '\n',
            Some((next, c)) => return Err(at..next + c.len_utf8()),
        });
    }
    Ok(value)
}
