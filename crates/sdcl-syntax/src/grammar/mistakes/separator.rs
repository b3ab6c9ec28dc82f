//! An equals sign or a full-width colon between a key and its value.

use text_size::TextRange;

use crate::SyntaxKind::BARE_KEY;
use crate::lexer::{Token, is_blank};
use crate::parser::Parser;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, TextEdit, codes};

const SIGNS: [char; 2] = ['=', '：'];

/// Takes the sign of `key = value`, also in `==`, `=>` and `:=`.
#[cold]
pub(in crate::grammar) fn after_key(p: &mut Parser<'_, impl Sink>, colon: Option<TextRange>) {
    let after = p.rest().trim_start_matches(SIGNS);
    let len = p.rest().len() - after.strip_prefix("> ").map_or(after.len(), |it| it.len() + 1);
    let start = colon.map_or(p.offset(), |colon| colon.start().into());
    let start = p.text[..start].trim_end_matches(is_blank).len();
    p.reject(len, diagnose(p.text, start, p.ahead(len)));
}

/// Reports the sign of `key="x"` or `key= {`, if `key` ends in one.
#[cold]
pub(in crate::grammar) fn ending_key(
    p: &mut Parser<'_, impl Sink>,
    key: &str,
    at: TextRange,
) -> bool {
    let name = key.trim_end_matches(SIGNS);
    let found = !name.is_empty() && name.len() < key.len();
    if found {
        let start = usize::from(at.start()) + name.len();
        p.report(diagnose(p.text, start, range(start, at.end().into())));
    }
    found
}

/// Reports the sign of `port=80` or `name=two words`, if there is one. It is a key character, so
/// the value's first word has been read as part of the key.
#[cold]
pub(in crate::grammar) fn inside_key(
    p: &mut Parser<'_, impl Sink>,
    key: Token<'_>,
    at: TextRange,
) -> bool {
    let Some(name) = key.text.find(SIGNS).filter(|&len| len > 0 && key.kind == BARE_KEY) else {
        return false;
    };
    let start = usize::from(at.start()) + name;
    let end = usize::from(at.end()) - key.text[name..].trim_start_matches(SIGNS).len();
    p.report(diagnose(p.text, start, range(start, end)));
    true
}

/// The fix replaces all from `key_end` to the value.
fn diagnose(text: &str, key_end: usize, sign: TextRange) -> Diagnostic {
    let (message, help) = if text[sign].starts_with('=') {
        (
            "SDCL does not use `=` between a key and its value",
            "write `key value`, `key: {` or `key: [`; to convert another format, use \
             `sdcl convert`",
        )
    } else {
        (
            "this colon is full-width (U+FF1A)",
            "write `key: {` or `key: [` with an ASCII colon, and `key value` with none",
        )
    };
    let diagnostic = Diagnostic::new(codes::WRONG_SEPARATOR, sign, message).with_help(help);
    let value = text[sign.end().into()..].trim_start_matches(is_blank);
    let separator = match value.chars().next() {
        None | Some('\n' | '#' | ':' | '=' | '：') => return diagnostic,
        Some('{' | '[') => ": ",
        Some(_) => " ",
    };
    let fix = TextEdit::replace(range(key_end, text.len() - value.len()), separator);
    let diagnostic = diagnostic.with_fix("Use SDCL's separator", fix);
    // `FLAGS+=-g` adds to a value, and in `DIR="$HOME"` a shell puts in a variable.
    let is_tight = key_end == usize::from(sign.start());
    let is_operator =
        is_tight && text[..key_end].ends_with(['+', '-', '?', '*', '|', '&', '!', '<', '>']);
    let string = value.strip_prefix('"').and_then(|it| it.split(['"', '\n']).next());
    let expands = is_tight && string.is_some_and(|it| it.contains(['$', '`']));
    if is_operator || expands { diagnostic.with_fix_as_choice() } else { diagnostic }
}
