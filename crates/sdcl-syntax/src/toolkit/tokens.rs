//! Cuts a text into tokens: blanks and comments here, and the rest by a language's own lexer.

use winnow::combinator::{alt, dispatch, fail, not, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, rest, take_till, take_until, take_while};

use crate::text_edit::range;
use crate::{Diagnostic, TextRange, codes};

/// The kinds that every language has.
pub trait TokenKind: Copy + Eq + Into<rowan::SyntaxKind> {
    /// The root node.
    const SOURCE_FILE: Self;
    /// Text that could not be read.
    const ERROR: Self;
    /// Blanks within a line.
    const WHITESPACE: Self;
    /// White space with a line break in it.
    const NEWLINE: Self;
    /// From `#` to the end of the line.
    const COMMENT: Self;
    /// A byte-order mark.
    const BOM: Self;

    /// Whether a grammar never sees tokens of this kind.
    fn is_skipped(self) -> bool {
        self == Self::WHITESPACE
            || self == Self::NEWLINE
            || self == Self::COMMENT
            || self == Self::BOM
    }
}

/// Cuts one token off any text that starts with no blank or comment. It is told the kind of the
/// token that this one touches.
pub type Lexer<K> = fn(&mut &str, Option<K>) -> Result<K, EmptyError>;

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<K> {
    pub(super) kind: K,
    pub(super) range: TextRange,
    pub(super) starts_line: bool,
}

/// Every token of `text`. Odd blanks and other languages' comments are reported, and then read as
/// what they were meant to be, so that no other error follows from them.
pub(super) fn tokens<K: TokenKind>(
    text: &str,
    lexer: Lexer<K>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Token<K>> {
    let (mut tokens, mut input) = (Vec::new(), text);
    let (mut touched, mut starts_line, mut is_line_reported) = (None, true, false);
    while !input.is_empty() {
        let start = text.len() - input.len();
        let skipped = opt(trivia(start == 0, touched.is_none())).parse_next(&mut input);
        let Ok(kind) = skipped.and_then(|it| it.map_or_else(|| lexer(&mut input, touched), Ok))
        else {
            tokens.push(Token { kind: K::ERROR, range: range(start, text.len()), starts_line });
            break;
        };
        let end = text.len() - input.len();
        tokens.push(Token { kind, range: range(start, end), starts_line });
        touched = Some(kind).filter(|it| !it.is_skipped());
        starts_line = touched.is_none() && (starts_line || kind == K::NEWLINE);
        is_line_reported &= kind != K::NEWLINE;
        if touched.is_none() && kind != K::BOM && !is_line_reported {
            let fault = fault_in_trivia(&text[start..end], start);
            is_line_reported = fault.as_ref().is_some_and(|it| it.code() != codes::STRAY_CR);
            diagnostics.extend(fault);
        }
    }
    tokens
}

/// A `/` that touches the token before it is in a path or an address, and starts no comment.
fn trivia<'t, K: TokenKind>(is_first: bool, is_apart: bool) -> impl Parser<&'t str, K, EmptyError> {
    let block = || ("/*", alt(((take_until(0.., "*/"), "*/").void(), rest.void()))).void();
    dispatch! {peek(any);
        '\u{FEFF}' if is_first => any.value(K::BOM),
        '#' => rest_of_line.value(K::COMMENT),
        '/' if is_apart => alt((("//", rest_of_line).void(), block())).value(K::COMMENT),
        c if is_blank(c) => take_while(1.., is_blank)
            .map(|text: &str| if text.contains('\n') { K::NEWLINE } else { K::WHITESPACE }),
        _ => fail,
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

fn rest_of_line(input: &mut &str) -> Result<(), EmptyError> {
    repeat(0.., alt((take_till(1.., ['\r', '\n']).void(), ('\r', not('\n')).void())))
        .parse_next(input)
}

fn fault_in_trivia(text: &str, start: usize) -> Option<Diagnostic> {
    let at = |offset, len| range(start + offset, start + offset + len);
    if text.starts_with('/') {
        let message = "a comment starts with `#`";
        return Some(Diagnostic::new(codes::FOREIGN_COMMENT, at(0, 2), message));
    }
    let is_odd = |&(_, c): &(usize, char)| !matches!(c, ' ' | '\t' | '\r' | '\n');
    if let Some((offset, c)) = text.char_indices().take_while(|it| it.1 != '#').find(is_odd) {
        let help = "use an ordinary space or a tab";
        return Some(invalid_character(c, at(offset, c.len_utf8())).with_help(help));
    }
    let (offset, _) = text.match_indices('\r').find(|it| !text[it.0..].starts_with("\r\n"))?;
    let message = "a CR with no LF after it does not end a line";
    Some(Diagnostic::new(codes::STRAY_CR, at(offset, 1), message))
}

pub(super) fn invalid_character(c: char, range: TextRange) -> Diagnostic {
    let message = format!("U+{:04X} is not allowed outside a string", u32::from(c));
    Diagnostic::new(codes::INVALID_CHARACTER, range, message)
}
