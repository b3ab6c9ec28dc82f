//! Says what is wrong where the grammar is stuck, and finds the place to go on from.

use std::num::IntErrorKind;

use sdcl_syntax::{Diagnostic, TextRange, TextSize, codes as shared, excerpt};

use super::Parser;
use crate::SyntaxKind::{self, *};
use crate::{codes, lexer};

/// Skips to the next line or one of `stops`, and over any brackets that open on the way.
pub(super) fn skip(p: &mut Parser<'_>, stops: &[SyntaxKind]) {
    let mut open = 0;
    while let Some(kind) = p.current() {
        if open == 0 && (stops.contains(&kind) || p.at_block_end()) {
            return;
        }
        match kind {
            L_BRACE | L_BRACKET | L_PAREN => open += 1,
            R_BRACE | R_BRACKET | R_PAREN if open > 0 => open -= 1,
            _ => {}
        }
        p.bump_as(ERROR);
        if open == 0 && p.starts_line() {
            return;
        }
    }
}

/// Reports that `what` is missing, or what the current token more plainly is.
pub(super) fn expected(p: &mut Parser<'_>, what: &str) {
    let plainer = if p.starts_line() { None } else { misplaced(p) };
    p.report(plainer.unwrap_or_else(|| p.expected(codes::SYNTAX, what)));
}

/// The fault that the current token is wherever the grammar has no use for it.
fn misplaced(p: &Parser<'_>) -> Option<Diagnostic> {
    let (range, text) = (p.range(), p.text());
    let first = text.chars().next()?;
    Some(match p.current()? {
        ERROR if first == '"' => {
            Diagnostic::new(shared::UNTERMINATED_STRING, range, "this string is never closed")
        }
        ERROR if !first.is_ascii_graphic() => {
            let message = format!("U+{:04X} stands outside a string", u32::from(first));
            Diagnostic::new(shared::INVALID_CHARACTER, range, message)
        }
        ERROR | AMPERSAND => unsupported(range, &format!("`{text}`")),
        L_PAREN if p.touches_previous() => unsupported(range, "a call"),
        R_BRACE | R_BRACKET | R_PAREN if !p.at_block_end() => {
            let message = format!("this `{text}` closes nothing");
            Diagnostic::new(shared::UNBALANCED_BRACKET, range, message)
        }
        L_BRACE => Diagnostic::new(codes::SYNTAX, range, "no brace can open here").with_help(
            "a record is written `Schema.{ … }`; only `option` and `list` take a type in braces",
        ),
        _ => return None,
    })
}

pub(crate) fn unsupported(range: TextRange, what: &str) -> Diagnostic {
    let message = format!("{what} is not in the subset of Suzu that is read");
    Diagnostic::new(codes::UNSUPPORTED, range, message)
        .with_help("the subset has schemas, definitions, records, tables and `expect`")
}

pub(super) fn no_item(p: &mut Parser<'_>) {
    let what = format!("a statement that starts with `{}`", excerpt(p.text()));
    p.report(misplaced(p).unwrap_or_else(|| unsupported(p.range(), &what)));
}

pub(super) fn no_member(p: &mut Parser<'_>) {
    let message = format!("expected a member's name, found `{}`", excerpt(p.text()));
    let plain = Diagnostic::new(codes::SYNTAX, p.range(), message);
    p.report(misplaced(p).unwrap_or(match p.current() {
        Some(PIPE) => plain.with_help("a table is written `Name |=|Schema { … }`"),
        _ => plain,
    }));
}

pub(super) fn no_row(p: &mut Parser<'_>) {
    p.error(codes::SYNTAX, "a row of a table starts with `|`");
    skip(p, &[]);
}

pub(super) fn no_value(p: &mut Parser<'_>) {
    let missing = p.expected(shared::MISSING_VALUE, "a value");
    p.report(misplaced(p).unwrap_or(match p.current() {
        Some(COLON) => missing.with_help("`:` repeats a value only at the start of a table's cell"),
        _ => missing,
    }));
}

pub(super) fn check_literal(p: &mut Parser<'_>) {
    let (range, text) = (p.range(), p.text());
    let diagnostic = if p.at(STRING) {
        let Err(escape) = lexer::decode_string(text) else { return };
        let start = range.start() + TextSize::of(&text[..escape.start]);
        let escape = &text[escape];
        let range = TextRange::at(start, TextSize::of(escape));
        Diagnostic::new(codes::INVALID_ESCAPE, range, format!("`{escape}` is no escape"))
            .with_help(r#"the escapes are `\"`, `\\`, `\t` and `\n`"#)
    } else {
        let Err(error) = lexer::decode_number(text) else { return };
        let shown = excerpt(text);
        if text.contains('.') {
            unsupported(range, "a number with a fraction")
        } else if *error.kind() == IntErrorKind::PosOverflow {
            let message = format!("`{shown}` does not fit 64 bits");
            Diagnostic::new(shared::NUMBER_OUT_OF_RANGE, range, message)
        } else {
            Diagnostic::new(shared::INVALID_NUMBER, range, format!("`{shown}` is not a number"))
                .with_help(r"a number is written `12`, `\b1100` or `\x0C`")
        }
    };
    p.report(diagnostic);
}
