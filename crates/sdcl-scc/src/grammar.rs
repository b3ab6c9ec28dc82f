//! The parser: a function for each rule of `scc.ungram`.

mod bad_keys;
mod recovery;

use sdcl_syntax::Diagnostic;
use sdcl_syntax::toolkit::{Cursor, Tree};

use crate::SyntaxKind::{self, *};
use crate::{Parse, codes, lexer};

type Parser<'t> = Cursor<'t, SyntaxKind>;

/// Parses `text` into a tree that holds every byte of it.
pub fn parse(text: &str) -> Parse {
    Parse(tree(text))
}

pub(crate) fn tree(text: &str) -> Tree {
    Cursor::parse(text, lexer::token, morphs)
}

/// `(Morph ';'?)*`
fn morphs(p: &mut Parser<'_>) {
    let mut needs_separator = false;
    while !p.at_block_end() {
        if p.eat(SEMICOLON) {
            p.resume();
            needs_separator = false;
        } else if at_morph(p) {
            if needs_separator && p.touches_previous() {
                recovery::unseparated(p);
            }
            morph(p);
            needs_separator = true;
        } else {
            recovery::unexpected(p);
            needs_separator = false;
        }
    }
}

fn at_morph(p: &Parser<'_>) -> bool {
    matches!(
        p.current(),
        Some(NAME | STRING | NUMBER | DOLLAR | DOT | BANG | MINUS | L_BRACE | L_BRACKET | L_PAREN)
    )
}

fn morph(p: &mut Parser<'_>) {
    operation(p, 0);
}

/// `Operation = Morph (operator Morph)*`, of the operators that bind tighter than `floor`.
fn operation(p: &mut Parser<'_>, floor: u8) {
    if !at_morph(p) {
        return recovery::missing_value(p);
    }
    p.nested(|p| {
        let start = p.checkpoint();
        operand(p);
        if operator_above(p, floor).is_some() {
            p.node_at(start, OPERATION, |p| {
                while let Some(precedence) = operator_above(p, floor) {
                    recovery::check_operator(p);
                    p.bump();
                    operation(p, precedence);
                }
            });
        }
    });
}

fn operator_above(p: &Parser<'_>, floor: u8) -> Option<u8> {
    let is_sign = p.at(MINUS) && !p.touches_previous() && p.touches_next();
    let precedence = p.current()?.precedence().or_else(|| recovery::foreign_operator(p).map(|_| 1));
    precedence.filter(|&it| it > floor && !is_sign)
}

fn operand(p: &mut Parser<'_>) {
    match p.current() {
        Some(L_BRACE) => p.node(OBJECT, |p| p.bracketed(R_BRACE, morphs)),
        Some(L_BRACKET) => p.node(ARRAY, |p| p.bracketed(R_BRACKET, morphs)),
        Some(L_PAREN) => group(p),
        Some(DOLLAR) => variable(p),
        Some(BANG | MINUS) => p.node(PREFIX, prefix),
        Some(NUMBER) => p.node(LITERAL, token),
        Some(STRING) if !at_key(p) => p.node(LITERAL, token),
        Some(NAME) if !at_key(p) => match p.text() {
            "true" => p.node(LITERAL, |p| p.bump_as(TRUE_KW)),
            "false" => p.node(LITERAL, |p| p.bump_as(FALSE_KW)),
            "if" => p.node(SELECTOR, selector),
            "for" => p.node(LOOP, for_loop),
            "let" => p.node(BINDING, binding),
            "section" => p.node(SECTION, section),
            "include" => p.node(INCLUDE, include),
            _ => p.node(ASSIGNMENT, assignment),
        },
        _ => p.node(ASSIGNMENT, assignment),
    }
}

/// Whether the current name or string is a key, as even a keyword may be.
fn at_key(p: &Parser<'_>) -> bool {
    p.peek().is_some_and(|next| next.is_assignment_operator() || next == DOT && p.touches_next())
}

/// Takes a name, a string or a number.
fn token(p: &mut Parser<'_>) {
    recovery::check_literal(p);
    p.bump();
}

/// Takes a name or a string, if one is there.
fn name(p: &mut Parser<'_>) -> bool {
    match p.current() {
        Some(NAME | STRING) => token(p),
        Some(NUMBER) if !p.text().contains(['.', '+']) => p.bump_as(NAME),
        _ => return false,
    }
    true
}

/// `Group = '(' (Morph ';'?)* ')'`
fn group(p: &mut Parser<'_>) {
    p.node(GROUP, |p| p.bracketed(R_PAREN, morphs));
}

/// `Prefix = ('!' | '-') Morph`
fn prefix(p: &mut Parser<'_>) {
    recovery::check_dash(p);
    p.bump();
    operation(p, u8::MAX);
}

/// `Variable = '$' ('name' | 'string' | Variable | Group)`
fn variable(p: &mut Parser<'_>) {
    p.node(VARIABLE, |p| {
        let dollar = p.range();
        p.bump();
        match p.current().filter(|_| p.touches_previous()) {
            Some(NAME | STRING) => token(p),
            Some(DOLLAR) => p.nested(variable),
            Some(L_PAREN) => group(p),
            _ => {
                let message = "expected a name right after `$`";
                let help = "a variable is written `$name`, `$\"any name\"` or `$(expression)`";
                p.report(Diagnostic::new(codes::SYNTAX, dollar, message).with_help(help));
            }
        }
    });
}

/// `Assignment = Key operator Morph`
fn assignment(p: &mut Parser<'_>) {
    let (start, is_operand) = (p.range(), bad_keys::at_operand(p));
    p.node(KEY, key);
    if !p.current().is_some_and(SyntaxKind::is_assignment_operator) {
        return bad_keys::key_alone(p, start, is_operand);
    }
    p.bump();
    bad_keys::check_dangling_key(p, start);
    morph(p);
}

/// `Key = ('.'? KeyPart)*`
fn key(p: &mut Parser<'_>) {
    let (start, mut is_first) = (p.range(), !p.at(DOT));
    if !is_first && p.peek() != Some(L_PAREN) {
        bad_keys::leading_dot(p);
    }
    while is_first || p.eat(DOT) {
        match p.current().filter(|_| is_first || p.touches_previous()) {
            Some(NAME | STRING) => p.node(KEY_PART, token),
            Some(L_PAREN) => p.node(KEY_PART, group),
            _ => return bad_keys::trailing_dot(p, start),
        }
        if !p.touches_previous() {
            return;
        }
        is_first = false;
    }
}

/// `Selector = 'if' Condition (':' | ':>')? Morph`
fn selector(p: &mut Parser<'_>) {
    p.bump_as(IF_KW);
    p.node(CONDITION, |p| {
        if p.at(L_PAREN) {
            group(p);
        } else if name(p) {
            recovery::check_bare_condition(p);
        } else {
            let expected = p.expected(codes::SYNTAX, "a variable's name or `(`");
            p.report(expected.with_help("write `if name …` or `if (expression) …`"));
            if at_morph(p) {
                morph(p);
            }
        }
    });
    body(p);
}

fn body(p: &mut Parser<'_>) {
    _ = p.eat(COLON) || p.eat(FOCUS);
    morph(p);
}

/// `Loop = 'for' '(' VariableName ':' Morph ')' (':' | ':>')? Morph`
fn for_loop(p: &mut Parser<'_>) {
    const SHAPE: &str = "write `for ($item : $items) …`";
    p.bump_as(FOR_KW);
    if !p.at(L_PAREN) {
        return recovery::malformed(p, "`(`", SHAPE);
    }
    p.node(LOOP_HEAD, |p| {
        p.bracketed(R_PAREN, |p| {
            set_variable(p, &[COLON], "`:`", SHAPE);
            while !p.at_block_end() {
                recovery::malformed(p, "`)`", SHAPE);
                if !p.at_block_end() {
                    p.bump_as(ERROR);
                }
            }
        });
    });
    body(p);
}

/// `Binding = 'let' VariableName ('=' | ':=') Morph`
fn binding(p: &mut Parser<'_>) {
    p.bump_as(LET_KW);
    set_variable(p, &[EQ, COLON_EQ], "`=`", "write `let $name = value`");
}

/// `VariableName operator Morph`
fn set_variable(p: &mut Parser<'_>, operators: &[SyntaxKind], spelled: &str, shape: &'static str) {
    if !p.at(DOLLAR) {
        return recovery::malformed(p, "a variable", shape);
    }
    p.node(VARIABLE_NAME, variable);
    if !operators.iter().any(|&it| p.eat(it)) {
        return recovery::malformed(p, spelled, shape);
    }
    morph(p);
}

/// `Section = 'section' ('name' | 'string') ':'? Morph`
fn section(p: &mut Parser<'_>) {
    p.bump_as(SECTION_KW);
    if !name(p) {
        p.report(p.expected(codes::SYNTAX, "the section's name"));
    }
    p.eat(COLON);
    morph(p);
}

/// `Include = 'include' 'string'`
fn include(p: &mut Parser<'_>) {
    p.bump_as(INCLUDE_KW);
    match p.current() {
        Some(STRING) => token(p),
        _ => recovery::malformed(p, "a file's name in quotes", "write `include \"base.scc\"`"),
    }
}
