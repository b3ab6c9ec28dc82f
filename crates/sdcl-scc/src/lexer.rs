//! Cuts a text into tokens.

use winnow::combinator::{alt, dispatch, not, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, none_of, one_of, rest, take_till, take_until, take_while};

use crate::SyntaxKind::{self, *};

type Lexed<T> = Result<T, EmptyError>;

/// Where one spelling starts with another, the longer is first. Other languages' operators are
/// one `ERROR` each, so that a message can name them.
#[rustfmt::skip]
const PUNCTUATION: &[(&str, SyntaxKind)] = &[
    (":+:", THEN), (":=", COLON_EQ), (":>", FOCUS), (":", COLON),
    ("=/=", NOT_EQ), ("===", ERROR), ("==", EQ2), ("=", EQ),
    (";", SEMICOLON), (".", DOT), ("$", DOLLAR),
    ("{", L_BRACE), ("}", R_BRACE), ("[", L_BRACKET), ("]", R_BRACKET), ("(", L_PAREN), (")", R_PAREN),
    ("++=", PLUS2_EQ), ("++", PLUS2), ("+=", PLUS_EQ), ("+", PLUS), ("-=", MINUS_EQ), ("-", MINUS),
    ("*=", STAR_EQ), ("*", STAR), ("/\\", AND), ("/=", SLASH_EQ), ("/", SLASH), ("%=", PERCENT_EQ),
    ("<<@", IS_IN), ("<-", ARROW), ("<=", LESS_EQ), ("<>", DIAMOND), ("<", LESS),
    (">=", GREATER_EQ), (">", GREATER), ("\\/", OR),
    ("!==", ERROR), ("!=", ERROR), ("!", BANG), ("&&", ERROR), ("||", ERROR),
];

/// Cuts the next token off `input`. Keywords are `NAME`s until they are parsed.
pub(crate) fn token(input: &mut &str, touched: Option<SyntaxKind>) -> Lexed<SyntaxKind> {
    dispatch! {peek(any);
        '"' | '\'' => string,
        c if is_name_char(c) && matches!(touched, Some(DOT | DOLLAR)) => alt((name, punctuation)),
        '+' => alt((number, punctuation)),
        '-' => alt((number, minus, name, punctuation)),
        '0'..='9' => alt((number, name)),
        c if is_name_char(c) => name,
        _ => alt((punctuation, any.value(ERROR))),
    }
    .parse_next(input)
}

fn punctuation(input: &mut &str) -> Lexed<SyntaxKind> {
    let (text, kind) = PUNCTUATION.iter().find(|it| input.starts_with(it.0)).ok_or(EmptyError)?;
    *input = &input[text.len()..];
    Ok(*kind)
}

/// A name with other letters than ASCII's is still one token, for the parser to report.
fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '-'
}

/// In `n-=1`, the dash is the operator's.
fn name(input: &mut &str) -> Lexed<SyntaxKind> {
    let word = take_while(1.., |c| c != '-' && is_name_char(c)).void();
    repeat::<_, _, (), _, _>(1.., alt((word, ('-', not('=')).void()))).value(NAME).parse_next(input)
}

/// Succeeds where the text before is all of a token, and no key.
fn end_of_operand(input: &mut &str) -> Lexed<()> {
    let assignment = punctuation.verify(|kind| kind.is_assignment_operator());
    let key_goes_on = alt((one_of(is_name_char), '.')).void();
    not(alt((key_goes_on, (take_while(0.., [' ', '\t']), assignment).void()))).parse_next(input)
}

fn minus(input: &mut &str) -> Lexed<SyntaxKind> {
    ('-', not('='), end_of_operand).value(MINUS).parse_next(input)
}

/// `('+' | '-')? ('0x' digits | digits ('.' digits)? (('e' | 'E') ('+' | '-')? digits)?)`
fn number(input: &mut &str) -> Lexed<SyntaxKind> {
    let sign = || opt(one_of(['+', '-']));
    let hex = (alt(("0x", "0X")), digits(16)).void();
    let exponent = (one_of(['e', 'E']), sign(), digits(10));
    let decimal = (digits(10), opt(('.', digits(10))), opt(exponent)).void();
    (sign(), alt((hex, decimal)), end_of_operand).value(NUMBER).parse_next(input)
}

fn digits<'t>(radix: u32) -> impl Parser<&'t str, (), EmptyError> {
    let run = move || take_while(1.., move |c: char| c.is_digit(radix));
    (run(), repeat::<_, _, (), _, _>(0.., ('_', run()))).void()
}

/// A string that is never closed is an `ERROR`, up to where it could have been.
fn string(input: &mut &str) -> Lexed<SyntaxKind> {
    let escaped_lines = repeat::<_, _, (), _, _>(
        0..,
        alt((take_till(1.., ['"', '\\']).void(), ('\\', any).void(), ('"', not("\"\"")).void())),
    );
    let escaped_line = repeat::<_, _, (), _, _>(
        0..,
        alt((take_till(1.., ['"', '\\', '\n']).void(), ('\\', opt(none_of('\n'))).void())),
    );
    let closed_by = |quotes: &'static str| opt(quotes).map(|it| it.map_or(ERROR, |_| STRING));
    let raw_lines = alt((take_until(0.., "'''"), rest));
    alt((
        ("\"\"\"", escaped_lines, closed_by("\"\"\"")).map(|it| it.2),
        ('"', escaped_line, closed_by("\"")).map(|it| it.2),
        ("'''", raw_lines, closed_by("'''")).map(|it| it.2),
        ('\'', take_till(0.., ['\'', '\n']), closed_by("'")).map(|it| it.2),
    ))
    .parse_next(input)
}
