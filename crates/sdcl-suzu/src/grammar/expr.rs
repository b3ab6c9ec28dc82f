//! Expressions, which give both values and types.

use sdcl_syntax::excerpt;

use super::{Parser, enclosed, named, recovery, separated, table};
use crate::SyntaxKind::*;

pub(super) fn expr(p: &mut Parser<'_>) {
    operation(p, 0, primary);
}

/// An expression whose first operand may be `:`.
pub(super) fn cell(p: &mut Parser<'_>) {
    operation(p, 0, |p| if p.at(COLON) { p.node(REPEAT, Parser::bump) } else { primary(p) });
}

/// `Operation = Expr (operator Expr)*`, of the operators that bind tighter than `floor`.
fn operation(p: &mut Parser<'_>, floor: u8, first: fn(&mut Parser<'_>)) {
    let operator =
        |p: &Parser<'_>| p.current()?.precedence().filter(|&it| it > floor && goes_on(p));
    p.nested(|p| {
        let start = p.checkpoint();
        access(p, first);
        if operator(p).is_some() {
            p.node_at(start, OPERATION, |p| {
                while let Some(precedence) = operator(p) {
                    p.bump();
                    operation(p, precedence, primary);
                }
            });
        }
    });
}

/// Whether the current token may continue an expression. Outside parentheses, a line ends one.
fn goes_on(p: &Parser<'_>) -> bool {
    !p.starts_line() || p.closer() == Some(R_PAREN)
}

/// `Access = Expr Step*`
fn access(p: &mut Parser<'_>, base: fn(&mut Parser<'_>)) {
    let at_step = |p: &Parser<'_>| matches!(p.current(), Some(DOT | L_BRACKET)) && goes_on(p);
    let start = p.checkpoint();
    base(p);
    if at_step(p) {
        p.node_at(start, ACCESS, |p| {
            while at_step(p) {
                step(p);
            }
        });
    }
}

/// `Access = 'name' ('.' 'name')*`, the schema of a table.
pub(super) fn path(p: &mut Parser<'_>) {
    let at_step = |p: &Parser<'_>| p.at(DOT) && p.peek() == Some(NAME);
    let start = p.checkpoint();
    p.node(NAME_REF, Parser::bump);
    if at_step(p) {
        p.node_at(start, ACCESS, |p| {
            while at_step(p) {
                step(p);
            }
        });
    }
}

/// `Step = '.' 'name' | '[' Expr ']' | '.' '{' Field* '}'`
fn step(p: &mut Parser<'_>) {
    if p.at(L_BRACKET) {
        p.node(INDEX_STEP, |p| enclosed(p, R_BRACKET, expr));
    } else if p.peek() == Some(L_BRACE) {
        p.node(RECORD_STEP, |p| {
            p.bump();
            p.bracketed(R_BRACE, |p| separated(p, |p| named(p, FIELD)));
        });
    } else {
        p.node(MEMBER_STEP, |p| {
            p.bump();
            if !goes_on(p) || !p.eat(NAME) {
                recovery::expected(p, "a member's name or `{`");
            }
        });
    }
}

fn primary(p: &mut Parser<'_>) {
    match p.current() {
        Some(NUMBER | STRING) => p.node(LITERAL, |p| {
            recovery::check_literal(p);
            p.bump();
        }),
        Some(NAME) => name(p),
        Some(MINUS) => p.node(NEGATION, |p| {
            p.bump();
            operation(p, u8::MAX, primary);
        }),
        Some(L_PAREN) => p.node(PAREN, |p| enclosed(p, R_PAREN, expr)),
        Some(L_BRACKET) => p.node(LIST, |p| p.bracketed(R_BRACKET, |p| separated(p, expr))),
        Some(TABLE_SIGN) => p.node(TABLE, table::table),
        _ => recovery::no_value(p),
    }
}

fn name(p: &mut Parser<'_>) {
    let literal = |p: &mut Parser<'_>, kind| p.node(LITERAL, |p| p.bump_as(kind));
    match (p.text(), p.peek()) {
        (keyword @ ("option" | "list"), Some(L_BRACE)) => p.node(GENERIC, |p| {
            p.bump_as(if keyword == "list" { LIST_KW } else { OPTION_KW });
            enclosed(p, R_BRACE, expr);
        }),
        // The line before lacks its value, and this one is whole.
        (_, Some(COLON | L_BRACE | TABLE_SIGN)) if p.starts_line() => recovery::no_value(p),
        ("expect", Some(L_PAREN)) if p.starts_line() => recovery::no_value(p),
        (word, Some(L_BRACE)) if p.touches_next() && word.starts_with(char::is_lowercase) => {
            p.report(super::unsupported(p.range(), &format!("the type `{}{{…}}`", excerpt(word))));
        }
        ("true", _) => literal(p, TRUE_KW),
        ("false", _) => literal(p, FALSE_KW),
        ("none", _) => literal(p, NONE_KW),
        _ => p.node(NAME_REF, Parser::bump),
    }
}
