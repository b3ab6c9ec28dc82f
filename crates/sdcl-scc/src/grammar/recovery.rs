//! Names the mistakes that people make, and steps over them.

use sdcl_syntax::{Diagnostic, TextRange, TextSize, codes as shared, excerpt};

use super::{Parser, bad_keys};
use crate::SyntaxKind::*;
use crate::{codes, literal};

/// Takes a token that starts no morph.
pub(super) fn unexpected(p: &mut Parser<'_>) {
    let message = format!("expected a key or a value, found `{}`", excerpt(p.text()));
    let plain = Diagnostic::new(codes::SYNTAX, p.range(), message);
    p.report(
        p.misplaced().unwrap_or(match p.text() {
            "," => Diagnostic::new(shared::COMMA, p.range(), "SCC has no commas")
                .with_help("separate items with `;`, a line break or a space"),
            "=" | ":" | ":=" if !p.starts_line() && p.previous() == Some(NAME) => {
                plain.with_help("`==` compares, and `let $name = value` sets a variable")
            }
            "?" => plain.with_help("a choice is written `$test /\\ 1 \\/ 2`, or with selectors"),
            _ => plain,
        }),
    );
    p.bump_as(ERROR);
}

pub(super) fn missing_value(p: &mut Parser<'_>) {
    let missing = p.expected(shared::MISSING_VALUE, "a value");
    let looks_like_text = !p.starts_line() && !p.at_block_end() && p.touches_next();
    p.report(p.misplaced().unwrap_or(match looks_like_text {
        true => missing.with_help("put text, such as a path or an address, in quotes"),
        false => missing,
    }));
    p.eat(ERROR);
}

/// Reports that a keyword's morph lacks `what`, and skips to the end of the line or a bracket.
pub(super) fn malformed(p: &mut Parser<'_>, what: &str, shape: &'static str) {
    p.report(p.expected(codes::SYNTAX, what).with_help(shape));
    while !p.starts_line()
        && !p.at_block_end()
        && !matches!(p.current(), Some(SEMICOLON | L_BRACE | L_BRACKET | L_PAREN))
    {
        p.bump_as(ERROR);
    }
}

/// Reports a morph that starts right where the last one ends.
pub(super) fn unseparated(p: &mut Parser<'_>) {
    if p.at(DOT) {
        return bad_keys::leading_dot(p);
    }
    let at = |message: String| Diagnostic::new(codes::MISSING_BLANK, p.range(), message);
    let plain = at("expected `;`, a line break or a space before this".into());
    p.report(match (p.previous(), p.text().chars().next()) {
        (_, Some(sign @ ('+' | '-'))) => at(format!("`{sign}` needs a space on both sides")),
        (_, Some('[')) => plain.with_help("an item of a value is written `$value <> 0`"),
        (Some(STRING), _) => {
            plain.with_help("a quote inside `\"…\"` is written `\\\"`; `'…'` can't hold a `'`")
        }
        _ => plain,
    });
}

/// Reports `if name == 1` and `if name.field`.
pub(super) fn check_bare_condition(p: &mut Parser<'_>) {
    let compares =
        p.current().is_some_and(|it| it == EQ || it != MINUS && it.precedence().is_some());
    if compares || foreign_operator(p).is_some() || p.at(DOT) && p.touches_previous() {
        let message = "a condition without parentheses must be just a variable name";
        let help = "an expression is written `if ($name == 1) …` or `if ($name <> \"field\") …`";
        p.report(Diagnostic::new(codes::SYNTAX, p.range(), message).with_help(help));
    }
}

/// Warns of a line that starts with `- `, as an item does in YAML.
pub(super) fn check_dash(p: &mut Parser<'_>) {
    if p.at(MINUS) && p.starts_line() && !p.touches_next() && p.closer() != Some(R_PAREN) {
        let message = "this `-` is a minus sign, not a list marker";
        let help = "an array is written `[1; 2]`; put a calculation of several lines in `( )`";
        p.report(Diagnostic::new(codes::DASHED_ITEM, p.range(), message).with_help(help));
    }
}

/// What to write for the current token, if it is an operator of other languages.
pub(super) fn foreign_operator(p: &Parser<'_>) -> Option<&'static str> {
    match p.text() {
        "!=" | "!==" => Some("write `=/=`"),
        "===" => Some("write `==`"),
        "&&" => Some("write `/\\`"),
        "||" => Some("write `\\/`"),
        "%" => Some("to get a remainder, use an assignment: `n %= 2`"),
        _ => None,
    }
}

pub(super) fn check_operator(p: &mut Parser<'_>) {
    if let Some(help) = foreign_operator(p) {
        let message = format!("SCC has no operator `{}`", p.text());
        p.report(Diagnostic::new(codes::SYNTAX, p.range(), message).with_help(help));
    } else if p.touches_previous() || p.touches_next() {
        p.error(codes::MISSING_BLANK, format!("`{}` needs a space on both sides", p.text()));
    }
    check_dash(p);
}

pub(super) fn check_literal(p: &mut Parser<'_>) {
    let text = p.text();
    if p.at(NUMBER) && literal::number(text).is_none() {
        p.error(shared::NUMBER_OUT_OF_RANGE, format!("`{}` is out of range", excerpt(text)));
    } else if p.at(NAME) && !text.is_ascii() {
        let message = format!("`{}` needs quotes", excerpt(text));
        let help = "an unquoted name may contain only `A-Z`, `a-z`, `0-9`, `_` and `-`";
        p.report(Diagnostic::new(shared::UNQUOTED_TEXT, p.range(), message).with_help(help));
    } else if let Err(escape) = literal::text(text) {
        let start = p.range().start() + TextSize::of(&text[..escape.start]);
        let escape = &text[escape];
        let range = TextRange::at(start, TextSize::of(escape));
        p.report(Diagnostic::new(
            codes::INVALID_ESCAPE,
            range,
            format!("`{escape}` is not a valid character"),
        ));
    }
}
