//! Cuts the next token from a text. The parser says what it expects there, because the same
//! characters are a key in one place and a number in another.

mod string;

use winnow::combinator::{alt, dispatch, empty, fail, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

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
#[inline]
pub(crate) fn token<'t>(
    rest: &'t str,
    context: Context,
    memo: &mut QuoteMemo,
) -> Option<Token<'t>> {
    let mut input = rest;
    let kind = dispatch! {peek(any);
        ' ' | '\t' | '\r' | '\n' => white_space,
        '"' => |input: &mut &str| string::quoted(input, context, memo),
        '#' => rest_of_line.value(COMMENT),
        ':' => any.value(COLON),
        '{' => any.value(L_BRACE),
        '}' => any.value(R_BRACE),
        '[' => any.value(L_BRACKET),
        ']' => any.value(R_BRACKET),
        '(' => alt(("((".value(L_PAREN2), any.value(L_PAREN))),
        '.' => alt((('.', peek('[')).value(DOT), word(context))),
        ',' if context != Context::Key => any.value(ERROR),
        c if is_key_char(c) => word(context),
        _ => any.value(ERROR),
    }
    .parse_next(&mut input)
    .ok()?;
    Some(Token { kind, text: &rest[..rest.len() - input.len()] })
}

#[inline]
fn white_space(input: &mut &str) -> Lexed<SyntaxKind> {
    take_while(0.., is_blank).parse_next(input)?;
    opt(('\n', take_while(0.., |c| is_blank(c) || c == '\n')))
        .map(|lines| if lines.is_some() { NEWLINE } else { WHITESPACE })
        .parse_next(input)
}

#[inline]
fn rest_of_line<'t>(input: &mut &'t str) -> Lexed<&'t str> {
    let line = first_line(input);
    *input = &input[line.len()..];
    Ok(line)
}

#[inline]
fn word<'t>(context: Context) -> impl Parser<&'t str, SyntaxKind, EmptyError> {
    move |input: &mut &'t str| match context {
        Context::Key => run_of(is_key_char).value(BARE_KEY).parse_next(input),
        _ => run_of(|c| is_key_char(c) && c != ',').map(classify).parse_next(input),
    }
}

/// Characters of one class. A stray CR between two of them is ignored, so it does not end the run.
#[inline]
fn run_of<'t>(class: impl Fn(char) -> bool + Copy) -> impl Parser<&'t str, &'t str, EmptyError> {
    let after_crs = (take_while(1.., '\r'), take_while(1.., class));
    (take_while(1.., class), repeat::<_, _, (), _, _>(0.., after_crs)).take()
}

/// The scalar that a word spells, or `ERROR`.
#[inline]
pub(crate) fn classify(word: &str) -> SyntaxKind {
    match word {
        "true" => TRUE_KW,
        "false" => FALSE_KW,
        "null" => NULL_KW,
        _ => match number.parse(word) {
            Ok(kind) => kind,
            Err(_) if word.contains('\r') => classify(&word.replace('\r', "")),
            Err(_) => ERROR,
        },
    }
}

/// `'-'? digits ('.' digits)? (('e' | 'E') ('+' | '-')? digits)?`
#[inline]
fn number(input: &mut &str) -> Lexed<SyntaxKind> {
    let digits = || take_while(1.., '0'..='9');
    let exponent = || (one_of(['e', 'E']), opt(one_of(['+', '-'])), digits());
    (opt('-'), digits()).parse_next(input)?;
    dispatch! {peek(opt(any));
        None => empty.value(INTEGER),
        Some('.') => ('.', digits(), opt(exponent())).value(FLOAT),
        Some('e' | 'E') => exponent().value(FLOAT),
        _ => fail,
    }
    .parse_next(input)
}

/// The bare key or path that `rest` starts with; it may be empty.
pub(crate) fn bare_word(mut rest: &str) -> &str {
    run_of(is_key_char).parse_next(&mut rest).unwrap_or_default()
}

/// Whether `c` may be part of a bare key.
#[inline]
pub(crate) fn is_key_char(c: char) -> bool {
    const ASCII: [bool; 128] = {
        let mut table = [false; 128];
        let mut byte = b'!';
        while byte <= b'~' {
            table[byte as usize] =
                !matches!(byte, b':' | b'{' | b'}' | b'[' | b']' | b'(' | b')' | b'"');
            byte += 1;
        }
        table
    };
    ASCII.get(c as usize).copied().unwrap_or_else(|| !c.is_whitespace() && !c.is_control())
}

/// A CR counts as a blank, since it is ignored.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r')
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
        || word(Context::Value).parse_peek(rest).is_ok_and(|(_, kind)| kind != ERROR)
}
