//! Names the mistakes that people make, and steps over them.

use sdcl_syntax::{Diagnostic, TextRange, TextSize, codes as shared, excerpt};

use super::{Parser, at_key, at_morph};
use crate::SyntaxKind::*;
use crate::{codes, literal};

/// Takes a token that starts no morph.
pub(super) fn unexpected(p: &mut Parser<'_>) {
    let text = p.text();
    let at = |code, message: String| Diagnostic::new(code, p.range(), message);
    let diagnostic = match text.chars().next().unwrap_or_default() {
        '}' | ']' | ')' => at(shared::UNBALANCED_BRACKET, format!("this `{text}` closes nothing")),
        '"' | '\'' => at(shared::UNTERMINATED_STRING, "this string is never closed".into()),
        ',' => at(shared::COMMA, "SCC has no commas".into())
            .with_help("separate items with `;`, a line break or a blank"),
        '/' if text.starts_with("//") => {
            at(shared::FOREIGN_COMMENT, "a comment starts with `#`".into())
        }
        c if !c.is_ascii_graphic() => {
            at(shared::INVALID_CHARACTER, format!("U+{:04X} stands outside a string", u32::from(c)))
        }
        _ => at(codes::SYNTAX, format!("expected a key or a value, found `{text}`")),
    };
    p.report(diagnostic);
    p.bump_as(ERROR);
}

pub(super) fn missing_value(p: &mut Parser<'_>) {
    if p.at(ERROR) {
        return unexpected(p);
    }
    p.report(p.expected(shared::MISSING_VALUE, "a value"));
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
        return leading_dot(p);
    }
    let message = match p.text().chars().next() {
        Some(sign @ ('+' | '-')) => format!("`{sign}` needs a blank on both sides"),
        _ => "expected `;`, a line break or a blank before this".into(),
    };
    p.error(codes::MISSING_BLANK, message);
}

pub(super) fn leading_dot(p: &mut Parser<'_>) {
    let help = match p.touches_previous() {
        true => "a field of a value is written `$value <> \"field\"`",
        false => "a computed key is written `.(expression)`, and a fraction `0.5`",
    };
    p.report(
        Diagnostic::new(codes::SYNTAX, p.range(), "no key stands before this dot").with_help(help),
    );
}

/// Reports the key that starts at `start` and has no operator after it.
pub(super) fn key_alone(p: &mut Parser<'_>, start: TextRange) {
    let (range, text) = p.since(start);
    if text.ends_with('.') {
        return;
    }
    let shown = excerpt(text);
    let is_assignment = p.peek().is_some_and(|it| it.is_assignment_operator());
    if text.starts_with(['.', '"', '\''])
        || at_morph(p) && !p.starts_line() && !is_assignment && !p.at(NAME)
    {
        let message = format!("expected `:` or `=` after the key `{shown}`");
        return p.report(Diagnostic::new(codes::SYNTAX, range, message));
    }
    let help = match text {
        "null" => "SCC has no null; leave the key out".into(),
        "else" => "SCC has no `else`; write a second selector, such as `if (!$name) …`".into(),
        _ => {
            format!("text is written `\"{shown}\"`, a variable `${shown}`, and a key `{shown} : …`")
        }
    };
    let message = format!("`{shown}` is neither a value nor an assignment");
    p.report(Diagnostic::new(shared::UNQUOTED_TEXT, range, message).with_help(help));
}

/// Warns of `a :` with `b : 1` on the next line, which is `a : { b : 1 }`.
pub(super) fn check_dangling_key(p: &mut Parser<'_>, start: TextRange) {
    if p.starts_line() && matches!(p.current(), Some(NAME | STRING)) && at_key(p) {
        let message = "this key takes the next assignment, and only that one, as its value";
        p.report(
            Diagnostic::new(codes::DANGLING_KEY, p.since(start).0, message)
                .with_label(p.range(), "this becomes a field of it")
                .with_help("give it a value, or put its fields in `{ }`"),
        );
    }
}

/// What to write for the current token, if it is an operator of other languages.
pub(super) fn foreign_operator(p: &Parser<'_>) -> Option<&'static str> {
    match p.text() {
        "!=" => Some("write `=/=`"),
        "&&" => Some("write `/\\`"),
        "||" => Some("write `\\/`"),
        "%" => Some("a remainder is taken by assignment: `n %= 2`"),
        _ => None,
    }
}

pub(super) fn check_operator(p: &mut Parser<'_>) {
    if let Some(help) = foreign_operator(p) {
        let message = format!("SCC has no operator `{}`", p.text());
        p.report(Diagnostic::new(codes::SYNTAX, p.range(), message).with_help(help));
    } else if p.touches_previous() || p.touches_next() {
        p.error(codes::MISSING_BLANK, format!("`{}` needs a blank on both sides", p.text()));
    }
}

pub(super) fn check_literal(p: &mut Parser<'_>) {
    let text = p.text();
    if p.at(NUMBER) && literal::number(text).is_none() {
        p.error(shared::NUMBER_OUT_OF_RANGE, format!("`{}` is out of range", excerpt(text)));
    } else if p.at(NAME) && !text.is_ascii() {
        let message = format!("`{}` needs quotes", excerpt(text));
        let help = "a bare name has only `A-Z`, `a-z`, `0-9`, `_` and `-`";
        p.report(Diagnostic::new(shared::UNQUOTED_TEXT, p.range(), message).with_help(help));
    } else if let Err(escape) = literal::text(text) {
        let start = p.range().start() + TextSize::of(&text[..escape.start]);
        let escape = &text[escape];
        let range = TextRange::at(start, TextSize::of(escape));
        p.report(Diagnostic::new(
            codes::INVALID_ESCAPE,
            range,
            format!("`{escape}` is no character"),
        ));
    }
}
