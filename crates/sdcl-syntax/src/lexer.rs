//! Cuts the next token from a text. The parser says what it expects there, because the same
//! characters are a key in one place and a number in another.

mod class;
mod plain;
mod string;

use winnow::combinator::{alt, dispatch, empty, fail, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stream;
use winnow::token::{any, one_of, take_while};

use self::class::Class;
pub(crate) use self::class::{is_blank, is_key_char};
pub(crate) use self::plain::{PlainEntry, plain_entry, plain_newline};
pub(crate) use self::string::{QuoteMemo, may_follow_value};
use crate::SyntaxKind::{self, *};

type Lexed<T> = Result<T, EmptyError>;

/// What the parser expects next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Key,
    /// A value that ends its line.
    Value,
    /// An item on the line of its list's opening bracket.
    InlineItem,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'t> {
    pub(crate) kind: SyntaxKind,
    pub(crate) text: &'t str,
}

/// The token that `rest` starts with, or `None` at its end.
///
/// An `ERROR` is a word that is no value, an unterminated string, or one character that starts
/// nothing; its first character tells which.
#[inline(always)]
pub(crate) fn token<'t>(
    rest: &'t str,
    context: Context,
    memo: &mut QuoteMemo,
) -> Option<Token<'t>> {
    let (kind, len) = punctuation(rest).or_else(|| cut(rest, context, memo))?;
    Some(Token { kind, text: &rest[..len] })
}

/// A token's kind and length, which unlike a [`Token`] come back in registers.
fn cut(rest: &str, context: Context, memo: &mut QuoteMemo) -> Option<(SyntaxKind, usize)> {
    // Bytes are much faster than characters. What needs characters reads `rest`, and says how far.
    let mut input = rest.as_bytes();
    let kind = dispatch! {peek(any);
        b' ' | b'\t' | b'\r' | b'\n' => white_space,
        b'"' => measured(|| string::quoted(rest, context, memo)),
        b'#' => measured(|| (COMMENT, first_line(rest).len())),
        b'(' => alt(("((".value(L_PAREN2), any.value(L_PAREN))),
        b'.' if rest.starts_with(".[") => any.value(DOT),
        _ => measured(|| word(rest, context)),
    }
    .parse_next(&mut input)
    .ok()?;
    Some((kind, rest.len() - input.len()))
}

/// The tokens of one byte. Inlined, this lets the grammar go straight to its case for each.
#[inline(always)]
fn punctuation(rest: &str) -> Option<(SyntaxKind, usize)> {
    let kind = match rest.as_bytes().first()? {
        b':' => COLON,
        b'{' => L_BRACE,
        b'}' => R_BRACE,
        b'[' => L_BRACKET,
        b']' => R_BRACKET,
        _ => return None,
    };
    Some((kind, 1))
}

/// Takes the token whose kind and length `lex` gives.
#[inline(always)]
fn measured<'t>(
    mut lex: impl FnMut() -> (SyntaxKind, usize),
) -> impl Parser<&'t [u8], SyntaxKind, EmptyError> {
    move |input: &mut &'t [u8]| {
        let (kind, len) = lex();
        input.next_slice(len);
        Ok(kind)
    }
}

#[inline(always)]
fn white_space(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    input.next_slice(Class::BLANK.run(input));
    if !input.starts_with(b"\n") {
        return Ok(WHITESPACE);
    }
    input.next_slice(Class::SPACE.run(input));
    Ok(NEWLINE)
}

/// A bare key or a scalar, or else one character that starts nothing.
#[inline]
fn word(rest: &str, context: Context) -> (SyntaxKind, usize) {
    let class = if context == Context::Key { Class::KEY } else { Class::SCALAR };
    match word_len(rest, class) {
        0 => (ERROR, rest.ceil_char_boundary(1)),
        len if context == Context::Key => (BARE_KEY, len),
        len => (classify(&rest.as_bytes()[..len]), len),
    }
}

#[inline]
fn word_len(rest: &str, class: Class) -> usize {
    let ascii = class.run(rest.as_bytes());
    match rest.as_bytes()[ascii..] {
        [b'\r', b'\n', ..] => ascii,
        [b'\r' | 0x80.., ..] => unusual_word_len(rest, class),
        _ => ascii,
    }
}

/// A stray CR between two characters of a word is ignored, so it does not end the word.
fn unusual_word_len(mut rest: &str, class: Class) -> usize {
    let run = || take_while(1.., move |c| class.has_char(c));
    let after_crs = repeat::<_, _, (), _, _>(0.., (take_while(1.., '\r'), run()));
    let word: Lexed<&str> = (run(), after_crs).take().parse_next(&mut rest);
    word.map_or(0, str::len)
}

/// The scalar that a word spells, or `ERROR`.
#[inline]
pub(crate) fn classify(word: &[u8]) -> SyntaxKind {
    match word {
        b"true" => TRUE_KW,
        b"false" => FALSE_KW,
        b"null" => NULL_KW,
        _ => match number.parse_peek(word) {
            Ok(([], kind)) => kind,
            _ => classify_without_crs(word),
        },
    }
}

#[cold]
fn classify_without_crs(word: &[u8]) -> SyntaxKind {
    match word.contains(&b'\r') {
        true => classify(&word.iter().copied().filter(|&it| it != b'\r').collect::<Vec<_>>()),
        false => ERROR,
    }
}

/// `'-'? digits ('.' digits)? (('e' | 'E') ('+' | '-')? digits)?`
#[inline]
fn number(input: &mut &[u8]) -> Lexed<SyntaxKind> {
    let exponent = || (one_of(b"eE"), opt(one_of(b"+-")), digits);
    (opt(b'-'), digits).parse_next(input)?;
    dispatch! {peek(opt(any));
        None => empty.value(INTEGER),
        Some(b'.') => (any, digits, opt(exponent())).value(FLOAT),
        Some(b'e' | b'E') => exponent().value(FLOAT),
        _ => fail,
    }
    .parse_next(input)
}

#[inline]
fn digits(input: &mut &[u8]) -> Lexed<()> {
    let taken = input.next_slice(Class::DIGIT.run(input));
    if taken.is_empty() { Err(EmptyError) } else { Ok(()) }
}

/// The bare key or path that `rest` starts with; it may be empty.
#[inline]
pub(crate) fn bare_word(rest: &str) -> &str {
    &rest[..word_len(rest, Class::KEY)]
}

/// `rest` up to its first line ending.
#[inline]
pub(crate) fn first_line(rest: &str) -> &str {
    let end = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
    rest[..end].trim_end_matches('\r')
}

/// Whether only blanks are left on the line.
#[inline]
pub(crate) fn at_line_end(rest: &str) -> bool {
    matches!(rest.trim_start_matches(is_blank).bytes().next(), None | Some(b'\n'))
}

/// Whether the line is just `---`.
#[inline]
pub(crate) fn at_dashes(rest: &str) -> bool {
    rest.strip_prefix("---").is_some_and(at_line_end)
}

/// Whether a value starts here.
pub(crate) fn at_value(rest: &str) -> bool {
    rest.starts_with(['"', '(', '[', '{'])
        || rest.starts_with(".[")
        || word(rest, Context::Value).0 != ERROR
}
