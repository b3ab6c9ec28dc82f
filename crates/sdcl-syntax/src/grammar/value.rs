//! Values, and the checks on strings and numbers.

use text_size::TextRange;

use super::block::{self, Block};
use super::{mistakes, reference};
use crate::SyntaxKind::*;
use crate::lexer::Token;
use crate::parser::Parser;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, codes, literal};

/// A scalar, `Section`, `List` or `Reference`. Returns whether it ended as it should.
#[inline]
pub(super) fn value<'t>(p: &mut Parser<'t, impl Sink>, block: &Block, first: Token<'t>) -> bool {
    match first.kind {
        STRING => {
            check_escapes(p, first.text, p.ahead(first.text.len()));
            p.bump(first);
        }
        INTEGER | FLOAT | TRUE_KW | FALSE_KW | NULL_KW
            if !p.rest()[first.text.len()..].starts_with(':') =>
        {
            check_number(p, first);
            p.bump(first);
        }
        L_BRACE | L_BRACKET => block::bracketed(p, block, first),
        L_PAREN | L_PAREN2 | DOT => return reference::reference(p, block),
        _ => {
            mistakes::invalid_value(p, block, first);
            return false;
        }
    }
    true
}

#[inline]
fn check_number(p: &mut Parser<'_, impl Sink>, number: Token<'_>) {
    // No shorter integer overflows, and no shorter float unless it has an exponent.
    const SAFE_LEN: usize = 38;
    let text = number.text;
    let long = text.len() > SAFE_LEN;
    let overflow = match number.kind {
        INTEGER if long && literal::decode_integer(text).is_none() => {
            "this integer does not fit in 128 bits"
        }
        FLOAT
            if (long || text.bytes().any(|it| it > b'9'))
                && literal::decode_float(text).is_none() =>
        {
            "this number is too large for a 64-bit float"
        }
        _ => {
            if let [b'0', b'0'..=b'9', ..] | [b'-', b'0', b'0'..=b'9', ..] = text.as_bytes() {
                leading_zeros(p, text);
            }
            return;
        }
    };
    p.report(
        Diagnostic::new(codes::NUMBER_OUT_OF_RANGE, p.ahead(text.len()), overflow)
            .with_help("to keep every digit, put it in double quotes"),
    );
}

#[cold]
fn leading_zeros(p: &mut Parser<'_, impl Sink>, number: &str) {
    let message = "leading zeros are dropped, and the number is decimal";
    p.report(
        Diagnostic::new(codes::LEADING_ZEROS, p.ahead(number.len()), message)
            .with_help("remove the zeros, or put the digits in double quotes to keep them"),
    );
}

/// Checks the backslashes of the string or quoted key at `at`.
#[inline]
pub(super) fn check_escapes(p: &mut Parser<'_, impl Sink>, token: &str, at: TextRange) {
    if memchr::memchr(b'\\', token.as_bytes()).is_some() {
        check_backslashes(p, &token[1..token.len() - 1], usize::from(at.start()) + 1);
    }
}

fn check_backslashes(p: &mut Parser<'_, impl Sink>, inner: &str, start: usize) {
    let (mut quote, mut doubled, mut lone, mut like_escape) = (None, false, None, None);
    let mut from = 0;
    while let Some(at) = inner[from..].find('\\').map(|found| from + found) {
        let escape = literal::escape(&inner[at..]);
        from = at + escape.map_or(1, |(_, len)| len);
        match (&inner[at..from], inner[from..].chars().next()) {
            ("\\\"", _) => _ = quote.get_or_insert(at),
            (r"\\", _) => doubled = true,
            (r"\", Some(c @ ('n' | 'r' | 't' | 'u'))) => _ = like_escape.get_or_insert((at, c)),
            (r"\", _) => _ = lone.get_or_insert(at),
            _ => {}
        }
    }
    let marked = |at: usize, len: usize| range(start + at, start + at + len);
    if let Some(at) = quote {
        p.report(
            Diagnostic::new(
                codes::ESCAPED_QUOTE,
                marked(at, 2),
                "SDCL 1.0 does not allow the escape `\\\"`",
            )
            .with_help(r"write `\u{22}` for a quote"),
        );
    }
    let (at, message, help) = match (like_escape, lone) {
        (Some((at, c)), _) => {
            let other = match c {
                'n' => r"`\u{A}` for a line break",
                'r' => r"`\u{D}` for a CR",
                't' => r"`\u{9}` for a tab",
                _ => r"1 to 6 hex digits in braces for a code point, as in `\u{E9}`",
            };
            let help = format!(r"write `\\{c}` for a backslash and `{c}`, or {other}");
            (marked(at, 2), format!(r"`\{c}` is a backslash and `{c}` here, not an escape"), help)
        }
        (None, Some(at)) if doubled => (
            marked(at, 1),
            r"this backslash is literal, but `\\` in the same string is one backslash".into(),
            r"double every backslash: `\\` for one, and `\\\\` for two".into(),
        ),
        _ => return,
    };
    p.report(Diagnostic::new(codes::DOUBTFUL_BACKSLASH, at, message).with_help(help));
}
