//! The parser: a function for each rule of `suzu.ungram`.

mod expr;
mod recovery;
mod table;

use sdcl_syntax::toolkit::{Cursor, Tree};

use self::expr::expr;
pub(crate) use self::recovery::unsupported;
use crate::SyntaxKind::{self, *};
use crate::{Parse, lexer};

type Parser<'t> = Cursor<'t, SyntaxKind>;

/// Parses `text` into a tree that holds every byte of it.
pub fn parse(text: &str) -> Parse {
    Parse(tree(text))
}

pub(crate) fn tree(text: &str) -> Tree {
    Cursor::parse(text, lexer::token, |p| separated(p, item))
}

/// `(element ','?)*`, with a comma or a line break between any two.
fn separated(p: &mut Parser<'_>, element: fn(&mut Parser<'_>)) {
    // A bar within a line ends a cell, also one that leaves a bracket open.
    let ends_cell = |p: &Parser<'_>| p.at(PIPE) && !p.starts_line() && p.closer().is_some();
    while !p.at_block_end() && !ends_cell(p) && !recovery::at_next_item(p) {
        let start = p.range();
        element(p);
        let is_done = p.starts_line() || p.at(COMMA) || p.at_block_end() || ends_cell(p);
        if p.range() == start {
            recovery::skip(p, &[]);
        } else if !is_done {
            recovery::no_separator(p);
            recovery::skip(p, &[COMMA]);
        }
        if p.eat(COMMA) {
            p.resume();
        }
    }
}

/// `Item = Schema | Definition | Expect | Instantiation`
fn item(p: &mut Parser<'_>) {
    match (p.current(), p.peek()) {
        (Some(NAME), Some(L_BRACE)) => p.node(SCHEMA, |p| {
            p.bump();
            p.bracketed(R_BRACE, |p| separated(p, |p| named(p, MEMBER)));
        }),
        (Some(NAME), Some(COLON | TABLE_SIGN)) => p.node(DEFINITION, |p| {
            p.bump();
            p.eat(COLON);
            expr(p);
        }),
        (Some(NAME), Some(L_PAREN)) if p.text() == "expect" => p.node(EXPECT, expect),
        (Some(NAME), Some(DOT | L_BRACKET)) | (Some(TABLE_SIGN), _) => p.node(INSTANTIATION, expr),
        _ => recovery::no_item(p),
    }
}

/// `Member = 'name' ':' Expr`, and `Field` alike.
fn named(p: &mut Parser<'_>, kind: SyntaxKind) {
    if !p.at(NAME) {
        return recovery::no_member(p);
    }
    p.node(kind, |p| {
        p.bump();
        if p.eat(COLON) { expr(p) } else { recovery::no_colon(p) }
    });
}

/// `Expect = 'expect' '(' Expr ',' Expr ')'`
fn expect(p: &mut Parser<'_>) {
    p.bump_as(EXPECT_KW);
    enclosed(p, R_PAREN, |p| {
        expr(p);
        if p.eat(COMMA) { expr(p) } else { recovery::expected(p, "`,` and the expected text") }
    });
}

/// Brackets around just what `inside` takes.
fn enclosed(p: &mut Parser<'_>, closer: SyntaxKind, inside: fn(&mut Parser<'_>)) {
    p.bracketed(closer, |p| {
        inside(p);
        if !p.at_block_end() && !p.starts_line() && !p.at(PIPE) {
            recovery::expected(p, "the closing bracket");
            recovery::skip(p, &[PIPE]);
        }
    });
}
