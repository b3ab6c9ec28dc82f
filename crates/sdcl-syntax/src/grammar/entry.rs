//! Entries: a key, what separates it from its value, and the value.

use text_size::TextRange;

use super::block::{self, Block, Place};
use super::mistakes::{self, separator};
use super::{recovery, value};
use crate::SyntaxKind::*;
use crate::lexer::{Context, PlainEntry, Token, at_line_end, is_blank};
use crate::parser::Parser;
use crate::{Diagnostic, Sink, TextEdit, codes, excerpt, literal};

/// What stands between a key and its value.
#[derive(Default)]
struct Gap {
    colon: Option<TextRange>,
    /// A mistake in it has been reported, so its layout is not judged as well.
    broken: bool,
}

/// `Entry = key ':'? value`. Returns whether it ended as it should.
#[inline]
pub(super) fn entry<'t>(p: &mut Parser<'t, impl Sink>, block: &Block, key: Token<'t>) -> bool {
    let key_range = p.ahead(key.text.len());
    let mut sound = false;
    p.node(ENTRY, |p| {
        p.bump(key);
        let mut gap = Gap::default();
        match skip_gap(p, &mut gap) {
            Some(first)
                if matches!(first.kind, ERROR | COLON)
                    && separator::inside_key(p, key, key_range) =>
            {
                mistakes::take_broken(p, block, first);
            }
            Some(first) => {
                check_key(p, key, key_range, first, &mut gap);
                if !gap.broken {
                    check_gap(p, key_range, &gap, first);
                }
                sound = value::value(p, block, first);
            }
            None if recovery::block_without_opener(p, key_range, gap.colon) => {}
            None if gap.broken || separator::inside_key(p, key, key_range) => {}
            None => missing_value(p, key.text, key_range),
        }
    });
    sound
}

/// An [`entry`] whose start the lexer has found to need no check.
#[inline(always)]
pub(super) fn plain<'t>(
    p: &mut Parser<'t, impl Sink>,
    block: &Block,
    PlainEntry { key, value }: PlainEntry<'t>,
) {
    p.node(
        ENTRY,
        #[inline(always)]
        |p| {
            p.bump(Token { kind: BARE_KEY, text: key });
            match value.kind {
                L_BRACE | L_BRACKET => {
                    p.bump(Token { kind: COLON, text: ":" });
                    p.bump(Token { kind: WHITESPACE, text: " " });
                    block::bracketed(p, block, value);
                }
                _ => {
                    p.bump(Token { kind: WHITESPACE, text: " " });
                    p.bump(value);
                }
            }
        },
    );
}

/// Moves to the value and returns its first token, or stays put if there is none.
#[inline]
fn skip_gap<'t>(p: &mut Parser<'t, impl Sink>, gap: &mut Gap) -> Option<Token<'t>> {
    loop {
        let token = p.peek(Context::Value)?;
        match token.kind {
            WHITESPACE if p.rest()[token.text.len()..].starts_with(['#', '}', ']']) => {
                return bracket_on_a_later_line(p, gap);
            }
            WHITESPACE => p.bump(token),
            NEWLINE | COMMENT => return bracket_on_a_later_line(p, gap),
            R_BRACE | R_BRACKET => return None,
            COLON if gap.colon.is_none() => {
                gap.colon = Some(p.ahead(1));
                p.bump(token);
            }
            ERROR if mistakes::invalid_characters(p) => gap.broken = true,
            ERROR if !gap.broken && token.text.starts_with(['=', '：']) => {
                separator::after_key(p, gap.colon);
                gap.broken = true;
            }
            _ => return Some(token),
        }
    }
}

#[cold]
fn bracket_on_a_later_line<'t>(p: &mut Parser<'t, impl Sink>, gap: &mut Gap) -> Option<Token<'t>> {
    let ends_line = at_line_end(p.rest()) || p.rest().trim_start_matches(is_blank).starts_with('#');
    if !ends_line || !recovery::next_line(p).content.starts_with(['{', '[']) {
        return None;
    }
    let mut place = Place::AfterOpener;
    loop {
        let token = p.peek(Context::Value)?;
        match token.kind {
            WHITESPACE => p.bump(token),
            COMMENT => block::comment(p, place, token),
            NEWLINE => {
                p.bump_newline(token);
                place = Place::LineStart;
            }
            _ => {
                let message = format!("the `{}` must be on the line of its key", token.text);
                p.report(Diagnostic::new(codes::MISPLACED_BRACKET, p.ahead(1), message));
                gap.broken = true;
                return Some(token);
            }
        }
    }
}

#[inline]
fn check_key(
    p: &mut Parser<'_, impl Sink>,
    key: Token<'_>,
    at: TextRange,
    value: Token<'_>,
    gap: &mut Gap,
) {
    if key.kind == QUOTED_KEY {
        value::check_escapes(p, key.text, at);
        let name = literal::decode_string(key.text);
        if name.is_empty() || key.text.contains(char::is_whitespace) {
            let message = "SDCL 1.0 does not allow a key that is empty or contains whitespace";
            p.report(Diagnostic::new(codes::KEY_WITH_BLANKS, at, message));
        }
    } else if matches!(key.text, "true" | "false" | "null") {
        let quoted = format!("\"{}\"", key.text);
        p.report(
            Diagnostic::new(
                codes::KEYWORD_AS_KEY,
                at,
                format!("`{}` can't be an unquoted key", key.text),
            )
            .with_help(format!("put it in quotes: `{quoted}`"))
            .with_fix("Quote the key", TextEdit::replace(at, quoted)),
        );
    } else if let Some(suspicion) = literal::suspicion(key.text) {
        suspicious_key(p, key.text, at, suspicion, value, gap);
    }
}

#[cold]
fn suspicious_key(
    p: &mut Parser<'_, impl Sink>,
    key: &str,
    at: TextRange,
    suspicion: &'static str,
    value: Token<'_>,
    gap: &mut Gap,
) {
    // `port= 80` conforms. With any fault of layout as well, the sign was meant to separate.
    let conforms = match value.kind {
        L_BRACE | L_BRACKET => gap.colon.is_some(),
        _ => p.offset() > at.end().into(),
    };
    if !conforms && separator::ending_key(p, key, at) {
        gap.broken = true;
    } else {
        p.report(Diagnostic::new(codes::SUSPICIOUS_KEY, at, suspicion).with_help(
            "write just the key, a space and the value; if the character is \
                     intended, put the key in double quotes",
        ));
    }
}

#[inline]
fn check_gap(p: &mut Parser<'_, impl Sink>, key: TextRange, gap: &Gap, value: Token<'_>) {
    let is_block = matches!(value.kind, L_BRACE | L_BRACKET);
    let between =
        |end: usize| p.text.as_bytes()[key.end().into()..end].iter().any(|&it| it != b'\r');
    let (code, at, message) = match gap.colon {
        _ if matches!(value.kind, ERROR | COLON) => return,
        Some(colon) if !is_block => {
            (codes::MISPLACED_COLON, colon, "a colon is allowed only before `{` or `[`")
        }
        Some(colon) if between(colon.start().into()) => {
            (codes::MISPLACED_COLON, colon, "unexpected space between the key and its colon")
        }
        None if is_block => {
            (codes::MISPLACED_COLON, p.ahead(1), "missing colon before this bracket")
        }
        None if !between(p.offset()) => {
            (codes::MISSING_SPACE, p.ahead(1), "missing space between the key and its value")
        }
        _ => return,
    };
    p.report(Diagnostic::new(code, at, message));
}

#[cold]
fn missing_value(p: &mut Parser<'_, impl Sink>, key: &str, at: TextRange) {
    let help = if p.rest().trim_start_matches(is_blank).starts_with('#') {
        "`#` starts a comment; if it is part of the value, put the value in double quotes"
    } else {
        "write a value on the same line; use `null` for no value, or `\"\"` for an empty string"
    };
    let message = format!("the key `{}` has no value", excerpt(key));
    p.report(Diagnostic::new(codes::MISSING_VALUE, at, message).with_help(help));
}
