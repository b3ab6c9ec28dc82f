//! Says what is wrong where the grammar is stuck, and finds the place to go on from.

use std::num::IntErrorKind;

use sdcl_syntax::{Diagnostic, TextRange, TextSize, codes as shared, excerpt};

use super::Parser;
use crate::SyntaxKind::{self, *};
use crate::{codes, lexer};

pub(super) const TABLE_SHAPE: &str = "a table is written `Name |=|Schema { … }`";
const SUBSET: &str = "the supported subset has schemas, definitions, records, tables and `expect`";

/// Whether a schema, a table or an `expect` starts a line inside a bracket, which was left open.
pub(super) fn at_next_item(p: &Parser<'_>) -> bool {
    let starts_item = || match p.peek() {
        Some(L_BRACE) => !matches!(p.text(), "option" | "list"),
        Some(L_PAREN) => p.text() == "expect",
        next => next == Some(TABLE_SIGN),
    };
    p.closer().is_some() && p.at(NAME) && p.is_unindented() && starts_item()
}

/// Skips the rest of this line, and the lines after it that start with a bar.
pub(super) fn skip_rows(p: &mut Parser<'_>) {
    while !p.at_block_end() && (!p.starts_line() || p.at(PIPE)) {
        skip(p, &[]);
    }
}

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
    Some(match p.current()? {
        ERROR if text == "'" => {
            Diagnostic::new(shared::WRONG_QUOTES, range, "put a string in `\"` quotes")
        }
        _ if let Some(diagnostic) = p.misplaced() => diagnostic,
        ERROR if text == ";" => Diagnostic::new(codes::SYNTAX, range, "unexpected `;`")
            .with_help("write a comma or a line break"),
        ERROR | AMPERSAND => unsupported(range, &format!("`{text}`")),
        L_PAREN if p.touches_previous() => unsupported(range, "a call"),
        L_BRACE if p.peek() == Some(PIPE) => {
            Diagnostic::new(codes::SYNTAX, range, "this table is missing `|=|`")
                .with_help(TABLE_SHAPE)
        }
        L_BRACE => Diagnostic::new(codes::SYNTAX, range, "unexpected opening brace").with_help(
            "a record is written `Schema.{ … }`, and a schema `Name { … }` at the top of the file",
        ),
        _ => return None,
    })
}

pub(crate) fn unsupported(range: TextRange, what: &str) -> Diagnostic {
    let message = format!("{what} is not in the supported subset of Suzu");
    Diagnostic::new(codes::UNSUPPORTED, range, message).with_help(SUBSET)
}

pub(super) fn no_item(p: &mut Parser<'_>) {
    let (range, text) = (p.range(), p.text());
    if p.at(PIPE) {
        p.report(
            Diagnostic::new(codes::SYNTAX, range, "this row is outside a table")
                .with_help(TABLE_SHAPE),
        );
        return skip_rows(p);
    }
    if p.at(NAME) && matches!(p.peek(), Some(ERROR | PIPE | MINUS)) {
        p.bump_as(ERROR);
        no_colon(p);
        return skip_rows(p);
    }
    let what = format!("a statement that starts with `{}`", excerpt(text));
    p.report(misplaced(p).unwrap_or_else(|| unsupported(range, &what)));
}

pub(super) fn no_colon(p: &mut Parser<'_>) {
    let plain = p.expected(codes::SYNTAX, "`:`");
    match p.text() {
        "=" => p.report(plain),
        "-" if p.touches_previous() => {
            p.report(plain.with_help("a name may contain only letters, digits and `_`"))
        }
        "|" if p.closer().is_none() => p.report(plain.with_help(TABLE_SHAPE)),
        _ => expected(p, "`:`"),
    }
}

pub(super) fn no_separator(p: &mut Parser<'_>) {
    let plain = p.expected(codes::SYNTAX, "a comma or a line break");
    p.report(misplaced(p).unwrap_or(match (p.previous(), p.current()) {
        (Some(NAME), Some(NAME)) | (_, Some(PIPE | COLON)) => {
            plain.with_help(format!("only a subset of Suzu is supported, and {SUBSET}"))
        }
        _ => plain,
    }));
}

pub(super) fn no_bar(p: &mut Parser<'_>) {
    let plain = p.expected(codes::SYNTAX, "`|`");
    match p.previous() {
        _ if p.starts_line() => p.report(plain.with_help("a row ends with `|`")),
        Some(NAME) if p.at(NAME) => p.report(plain.with_help("put text in quotes")),
        _ => expected(p, "`|`"),
    }
}

pub(super) fn no_member(p: &mut Parser<'_>) {
    let message = format!("expected a member's name, found `{}`", excerpt(p.text()));
    let plain = Diagnostic::new(codes::SYNTAX, p.range(), message);
    p.report(misplaced(p).unwrap_or(match p.current() {
        Some(PIPE) => plain.with_help(TABLE_SHAPE),
        _ => plain,
    }));
    if p.at(PIPE) {
        skip_rows(p);
    }
}

pub(super) fn no_row(p: &mut Parser<'_>) {
    p.error(codes::SYNTAX, "a row of a table starts with `|`");
    skip(p, &[]);
}

pub(super) fn no_value(p: &mut Parser<'_>) {
    let missing = p.expected(shared::MISSING_VALUE, "a value");
    p.report(misplaced(p).unwrap_or(match p.current() {
        Some(PIPE | COLON) if p.previous() == Some(MINUS) => {
            missing.with_help("a table has no line of dashes, and a cell with no value is blank")
        }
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
        Diagnostic::new(codes::INVALID_ESCAPE, range, format!("`{escape}` is not a valid escape"))
            .with_help(r#"the escapes are `\"`, `\\`, `\t` and `\n`"#)
    } else {
        let Err(error) = lexer::decode_number(text) else { return };
        let shown = excerpt(text);
        if text.contains('.') {
            unsupported(range, "a number with a fraction")
        } else if *error.kind() == IntErrorKind::PosOverflow {
            let message = format!("`{shown}` does not fit in 64 bits");
            Diagnostic::new(shared::NUMBER_OUT_OF_RANGE, range, message)
        } else {
            Diagnostic::new(shared::INVALID_NUMBER, range, format!("`{shown}` is not a number"))
                .with_help(r"a number is written `12`, `\b1100` or `\x0C`")
        }
    };
    p.report(diagnostic);
}
