//! Tables, in which a line is a row.

use super::{Parser, expr, recovery};
use crate::SyntaxKind::*;

/// `Table = '|=|' Expr '{' Header? Row* '}'`
pub(super) fn table(p: &mut Parser<'_>) {
    p.bump();
    if p.at(NAME) {
        expr::access(p, |p| p.node(NAME_REF, Parser::bump));
    } else {
        recovery::expected(p, "a schema's name");
    }
    if !p.at(L_BRACE) {
        return recovery::expected(p, "`{`");
    }
    p.bracketed(R_BRACE, |p| {
        if p.at(PIPE) {
            p.node(HEADER, |p| line(p, column));
        }
        while !p.at_block_end() {
            if p.at(PIPE) {
                p.node(ROW, |p| line(p, cell));
            } else {
                recovery::no_row(p);
            }
        }
    });
}

/// `'|' (element '|')*`, to the end of the line.
fn line(p: &mut Parser<'_>, element: fn(&mut Parser<'_>)) {
    let has_ended = |p: &Parser<'_>| p.starts_line() || p.at_block_end();
    p.bump();
    while !has_ended(p) {
        let faults = p.fault_count();
        element(p);
        if (has_ended(p) || !p.at(PIPE)) && p.fault_count() == faults {
            recovery::expected(p, "`|`");
        }
        if !has_ended(p) {
            recovery::skip(p, &[PIPE]);
        }
        if !has_ended(p) {
            p.bump();
        }
    }
}

/// `Column = 'name' | '+' | '&'`
fn column(p: &mut Parser<'_>) {
    match p.current() {
        Some(NAME | PLUS | AMPERSAND) => p.node(COLUMN, Parser::bump),
        _ => recovery::expected(p, "a member's name, `+` or `&`"),
    }
}

/// `Cell = Expr?`
fn cell(p: &mut Parser<'_>) {
    p.node(CELL, |p| {
        if !p.at(PIPE) {
            expr::cell(p);
        }
    });
}
