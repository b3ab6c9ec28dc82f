//! References: to a key, a variable, or a key of another file.

use super::block::Block;
use super::mistakes;
use crate::SyntaxKind::*;
use crate::lexer::{bare_word, is_blank};
use crate::parser::Parser;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, TextEdit, codes};

/// What is wrong, and what to write.
type Flaw = (&'static str, &'static str);

const EXTERNAL_FORM: &str = "write `.[env].(NAME)` or `.[file.sdcl].(path)`";

/// `Reference = ('.' '[' source ']' '.')? ('(' path ')' | '((' path '))')`. Returns whether it
/// ended as it should.
pub(super) fn reference(p: &mut Parser<'_, impl Sink>, block: &Block) -> bool {
    let start = p.offset();
    let mut sound = true;
    p.node(REFERENCE, |p| {
        let Err((message, help)) = source(p).and_then(|()| path(p)) else { return };
        let left = mistakes::broken_len(p.rest(), block);
        if left > 0 {
            p.bump_as(ERROR, left);
        }
        p.report(
            Diagnostic::new(codes::INVALID_REFERENCE, range(start, p.offset()), message)
                .with_help(help),
        );
        sound = false;
    });
    sound
}

fn source(p: &mut Parser<'_, impl Sink>) -> Result<(), Flaw> {
    if !p.eat(DOT, ".") {
        return Ok(());
    }
    p.eat(L_BRACKET, "[");
    let rest = p.rest();
    let end = rest.find([']', '\n']).unwrap_or(rest.len());
    let closed = rest[end..].starts_with(']');
    let name = if closed { &rest[..end] } else { rest[..end].trim_end_matches(is_blank) };
    if !name.is_empty() {
        p.bump_as(if name == "env" { ENV_KW } else { FILE_NAME }, name.len());
    }
    if !(closed && p.eat(R_BRACKET, "]")) {
        return Err(("this reference's `[` is never closed", EXTERNAL_FORM));
    }
    if name.is_empty() {
        return Err(("this reference has no file name", EXTERNAL_FORM));
    }
    if !(p.eat(DOT, ".") && p.rest().starts_with('(')) {
        return Err(("expected `.(` after the `]`", EXTERNAL_FORM));
    }
    Ok(())
}

fn path(p: &mut Parser<'_, impl Sink>) -> Result<(), Flaw> {
    let double = p.eat(L_PAREN2, "((") || !p.eat(L_PAREN, "(");
    let (closer_kind, closer) = if double { (R_PAREN2, "))") } else { (R_PAREN, ")") };
    let inside = p.offset();
    let mut padded = blanks_before(p, |next| !bare_word(next).is_empty());
    let path = bare_word(p.rest());
    if !path.is_empty() {
        p.bump_as(PATH, path.len());
    }
    padded |= blanks_before(p, |next| next.starts_with(closer));
    let inside = range(inside, p.offset());
    if !p.eat(closer_kind, closer) {
        return Err(unclosed(p.rest(), double));
    }
    if path.is_empty() {
        return Err(("this reference has no path", "write the path of a key, as in `(db.host)`"));
    }
    if padded {
        p.report(
            Diagnostic::new(
                codes::INVALID_REFERENCE,
                inside,
                "unexpected whitespace inside a reference's parentheses",
            )
            .with_help("remove the whitespace")
            .with_fix("Remove the whitespace", TextEdit::replace(inside, path)),
        );
    }
    Ok(())
}

/// Takes the blanks at the cursor if what follows them is `wanted`. Returns whether there were any
/// but CRs.
fn blanks_before(p: &mut Parser<'_, impl Sink>, wanted: impl Fn(&str) -> bool) -> bool {
    let next = p.rest().trim_start_matches(is_blank);
    let blanks = &p.rest()[..p.rest().len() - next.len()];
    if blanks.is_empty() || !wanted(next) {
        return false;
    }
    p.bump_as(WHITESPACE, blanks.len());
    blanks.contains([' ', '\t'])
}

#[cold]
fn unclosed(rest: &str, double: bool) -> Flaw {
    let after_blanks = rest.trim_start_matches(is_blank);
    match rest.chars().next() {
        Some('[') => {
            ("a reference can't index a list", "give the item a key of its own, and refer to that")
        }
        Some('"' | ':' | '{' | '(') => (
            "a reference's path can't contain quotes, colons or brackets",
            "a reference can only point to keys that don't need quotes",
        ),
        Some(c) if (c.is_whitespace() || c.is_control()) && !is_blank(c) && c != '\n' => (
            "a reference's path can't contain unusual spaces or control characters",
            "remove the invisible character here",
        ),
        _ if !bare_word(after_blanks).is_empty() => (
            "a reference's path can't contain whitespace",
            "a reference can only point to keys that don't need quotes",
        ),
        _ if double => ("this reference's `((` is never closed", "end it with `))`"),
        _ => ("this reference's `(` is never closed", "end it with `)`"),
    }
}
