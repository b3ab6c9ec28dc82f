//! Names the mistakes in a key, and in a word that was read as one.

use sdcl_syntax::{Diagnostic, TextRange, codes as shared, excerpt};

use super::{Parser, at_key};
use crate::SyntaxKind::{self, *};
use crate::codes;

pub(super) fn leading_dot(p: &mut Parser<'_>) {
    let help = match p.touches_previous() {
        true => "a field of a value is written `$value <> \"field\"`",
        false => "a computed key is written `.(expression)`, and a fraction `0.5`",
    };
    p.report(
        Diagnostic::new(codes::SYNTAX, p.range(), "expected a key before this dot").with_help(help),
    );
}

/// Reports a dot that ends the key which starts at `start`.
pub(super) fn trailing_dot(p: &mut Parser<'_>, start: TextRange) {
    let (range, text) = p.since(start);
    let shown = excerpt(text);
    p.report(match text.parse::<f64>() {
        Ok(_) => {
            Diagnostic::new(shared::INVALID_NUMBER, range, format!("`{shown}` is not a number"))
                .with_help("a decimal number needs a digit on each side of the dot")
        }
        Err(_) => {
            Diagnostic::new(codes::SYNTAX, range, format!("expected a key right after `{shown}`"))
        }
    });
}

/// Whether a value is likelier than a key here.
pub(super) fn at_operand(p: &Parser<'_>) -> bool {
    let is_binary = |kind: SyntaxKind| kind.precedence().is_some();
    let wants_value = |it: SyntaxKind| it.is_assignment_operator() || is_binary(it) || it == BANG;
    p.previous().is_some_and(wants_value)
        || p.closer() == Some(R_BRACKET)
        || p.closer() == Some(R_PAREN) && p.peek().is_some_and(|it| it == R_PAREN || is_binary(it))
}

/// Reports the key that starts at `start` and has no operator after it.
pub(super) fn key_alone(p: &mut Parser<'_>, start: TextRange, is_operand: bool) {
    let (range, text) = p.since(start);
    let shown = excerpt(text);
    let next = p.current().filter(|_| !p.starts_line());
    let lacks = |what: &str| Diagnostic::new(codes::SYNTAX, range, format!("SCC has no {what}"));
    let no_value = |code| Diagnostic::new(code, range, format!("`{shown}` is not a value"));
    let no_operator = Diagnostic::new(
        codes::SYNTAX,
        range,
        format!("expected `:` or `=` after the key `{shown}`"),
    );
    let diagnostic = match (text.to_ascii_lowercase().as_str(), next) {
        ("null" | "none" | "nil", _) if is_operand => lacks("null").with_help("leave the key out"),
        ("true" | "yes" | "on" | "false" | "no" | "off", _) if is_operand => {
            no_value(shared::MISSPELLED_KEYWORD).with_help("a boolean is written `true` or `false`")
        }
        ("else" | "elif", _) => {
            lacks("`else`").with_help("write a second selector, such as `if (!$name) …`")
        }
        ("and" | "or" | "not", Some(_)) => lacks(&format!("operator `{text}`"))
            .with_help("write `/\\` for and, `\\/` for or, and `!` for not"),
        (_, Some(L_PAREN)) if p.touches_previous() => lacks("functions"),
        (_, Some(L_BRACKET)) if p.touches_previous() && !is_operand => {
            no_operator.with_help(format!("an item's key is written `{shown}.0`"))
        }
        _ if is_operand && !text.starts_with(['.', '"', '\'']) => {
            no_value(shared::UNQUOTED_TEXT).with_help(how_to_write(text))
        }
        (_, Some(NAME)) => no_operator.with_help("put a key that contains spaces in quotes"),
        (_, Some(ERROR)) => p.misplaced().unwrap_or(no_operator),
        _ => no_operator,
    };
    p.report(diagnostic);
}

fn how_to_write(word: &str) -> String {
    let hint = if word.starts_with(|c: char| c.is_ascii_digit()) {
        ", and a number like `1_000`, `2.5e3` or `0xFF`".into()
    } else if word.starts_with('-') || word.contains('.') {
        String::new()
    } else {
        format!(", and a variable `${}`", excerpt(word))
    };
    format!("put text in quotes{hint}")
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
