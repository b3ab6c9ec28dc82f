//! Tables, in which a line is a row.

use super::{Parser, expr, recovery};
use crate::SyntaxKind::*;
use crate::codes;

/// `Table = '|=|' Expr '{' Header? Row* '}'`
pub(super) fn table(p: &mut Parser<'_>) {
    p.bump();
    if p.at(NAME) {
        expr::path(p);
    } else {
        p.report(p.expected(codes::SYNTAX, "a schema's name").with_help(recovery::TABLE_SHAPE));
    }
    if !p.at(L_BRACE) {
        p.report(p.expected(codes::SYNTAX, "`{`").with_help(recovery::TABLE_SHAPE));
        return recovery::skip_rows(p);
    }
    p.bracketed(R_BRACE, |p| {
        if p.at(PIPE) {
            p.node(HEADER, |p| line(p, column));
        }
        while !p.at_block_end() && !at_definition(p) && !recovery::at_next_item(p) {
            if p.at(PIPE) {
                p.node(ROW, |p| line(p, cell));
            } else {
                recovery::no_row(p);
            }
        }
    });
}

/// Whether a definition follows a table that was left open.
fn at_definition(p: &Parser<'_>) -> bool {
    p.at(NAME) && p.peek() == Some(COLON) && p.is_unindented()
}

/// `'|' (element '|')*`, to the end of the line.
fn line(p: &mut Parser<'_>, element: fn(&mut Parser<'_>)) {
    let has_ended = |p: &Parser<'_>| p.starts_line() || p.at_block_end();
    p.bump();
    while !has_ended(p) {
        element(p);
        if has_ended(p) || !p.at(PIPE) {
            recovery::no_bar(p);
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
        _ => {
            let expected = p.expected(codes::SYNTAX, "a member's name, `+` or `&`");
            p.report(expected.with_help("a table's first line names its columns, without quotes"));
        }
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
