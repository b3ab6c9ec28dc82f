//! Text that is no SDCL: how much of it is one mistake, and what to say about it.

mod other_languages;
mod punctuation;
pub(super) mod separator;
mod spelling;

use text_size::TextRange;

use super::block::{self, Block, Place};
use crate::SyntaxKind::*;
use crate::lexer::{self, Context, Token, at_line_end, at_value, is_blank};
use crate::parser::Parser;
use crate::text_edit::range;
use crate::{Diagnostic, Sink, TextEdit, codes};

/// Takes a comma, another language's comment or an invalid character, if `token` starts with one.
#[inline]
pub(super) fn misplaced_punctuation(
    p: &mut Parser<'_, impl Sink>,
    block: &Block,
    token: Token<'_>,
) -> bool {
    match token.text.as_bytes() {
        [b';', ..] | [b'/', b'/', ..] => punctuation::foreign_comment(p, block),
        // A key may start with a comma, where a key may stand.
        [b',', ..]
            if token.kind == ERROR
                || !matches!(block.place, Place::LineStart | Place::AfterOpener) =>
        {
            // One at a time, a long run of them would be lexed as a key again and again.
            while p.rest().starts_with(',') {
                punctuation::comma(p, block);
            }
        }
        _ => return token.kind == ERROR && invalid_characters(p),
    }
    true
}

/// Whether what looks like an entry may as well go on a list that lacks its brackets, as in
/// `80 443 8080`, or an expression, as in `60 * 60`.
fn may_be_more_values(rest: &str) -> bool {
    let first = lexer::token(rest, Context::InlineItem, &mut Default::default());
    let after = |it: Token<'_>| rest[it.text.len()..].trim_start_matches(is_blank);
    let is_operator = |it: Token<'_>| !it.text.contains(|c: char| c.is_alphanumeric() || c == '"');
    first.is_some_and(|it| {
        is_operator(it) || it.kind.is_scalar() && !after(it).starts_with([':', '='])
    })
}

/// Whether `token`, which `rest` starts with, is a key that has a value apart from it.
fn starts_entry(token: Token<'_>, rest: &str) -> bool {
    let after = &rest[token.text.len()..];
    let value = after.trim_start_matches(|c| is_blank(c) || matches!(c, ':' | '='));
    token.kind.is_key() && value.len() < after.len() && at_value(value)
}

/// Takes control characters and unusual spaces, if the cursor is at any.
#[cold]
pub(super) fn invalid_characters(p: &mut Parser<'_, impl Sink>) -> bool {
    let is_invalid = |c: char| (c.is_whitespace() || c.is_control()) && !is_blank(c) && c != '\n';
    let rest = p.rest();
    let run = &rest[..rest.len() - rest.trim_start_matches(is_invalid).len()];
    let Some(first) = run.chars().next() else { return false };
    let (at, code_point) = (p.ahead(run.len()), format!("U+{:04X}", u32::from(first)));
    let diagnostic = if run.contains(char::is_control) {
        Diagnostic::new(
            codes::INVALID_CHARACTER,
            at,
            format!("unexpected control character {code_point}"),
        )
        .with_help("remove it")
    } else {
        let name = match first {
            '\u{A0}' => "a no-break space",
            '\u{3000}' => "an ideographic space",
            _ => "an unusual space",
        };
        let diagnostic =
            Diagnostic::new(codes::INVALID_CHARACTER, at, format!("{name} ({code_point})"))
                .with_help("use an ordinary space or a tab")
                .with_fix("Write a plain space", TextEdit::replace(at, " "));
        let is_digit = |c: char| c.is_ascii_digit();
        let digits = rest[run.len()..].chars().take(4).take_while(|&c| is_digit(c)).count();
        let may_group_thousands = digits == 3 && p.line_so_far().ends_with(is_digit);
        let may_end_line = run.contains(['\u{2028}', '\u{2029}']);
        if may_group_thousands || may_end_line {
            diagnostic.with_fix_as_choice()
        } else {
            diagnostic
        }
    };
    p.reject(run.len(), diagnostic);
    true
}

#[cold]
pub(super) fn stray_dashes(p: &mut Parser<'_, impl Sink>) {
    // The second of a pair is no second mistake.
    p.in_stray_dashes = !p.in_stray_dashes;
    if p.in_stray_dashes {
        let message = "`---` is allowed only around front matter";
        p.report(
            Diagnostic::new(codes::FRONT_MATTER, p.ahead(3), message).with_help(
                "front matter must start on line 1, and its `---` lines can't be indented",
            ),
        );
    }
    p.bump_as(ERROR, 3);
}

/// At more text on the line of a statement. Returns whether it is an entry, and so worth
/// reading; if not, it has been taken.
#[cold]
pub(super) fn second_statement<'t>(
    p: &mut Parser<'t, impl Sink>,
    block: &Block,
    token: Token<'t>,
) -> bool {
    let touches_value = block.place == Place::AfterElement(p.offset());
    let is_entry = !touches_value && starts_entry(token, p.rest());
    let in_string = touches_value && p.line_so_far().ends_with('"');
    let triple_quote =
        in_string && p.line_so_far().ends_with("\"\"") && token.text.starts_with('"');
    let at = if is_entry { p.ahead(token.text.len()) } else { take_broken(p, block, token) };
    let Place::AfterElement(end) = block.place else { return is_entry };
    let diagnostic = |message| Diagnostic::new(codes::TEXT_AFTER_VALUE, at, message);
    p.report(if is_entry {
        let fix = TextEdit::replace(range(end, p.offset()), line_break(p));
        let diagnostic = diagnostic("two entries on one line").with_fix("Start a new line", fix);
        // In `1920 x 1080` and `1 to 5`, the word joins two values.
        let joins = matches!(token.text, "x" | "to" | "or" | "and" | "by" | "of" | "per" | "mod");
        match may_be_more_values(p.rest()) || joins {
            true => diagnostic
                .with_help("start a new line for each entry, or put several values in `[ ]`, and text in quotes")
                .with_fix_as_choice(),
            false => diagnostic.with_help("start a new line for each entry"),
        }
    } else {
        diagnostic("unexpected text after the value").with_help(match token.kind {
            _ if triple_quote => other_languages::LONG_STRING,
            _ if in_string => r#"a quote inside a string is written `\"`"#,
            L_PAREN | L_PAREN2 | DOT => {
                "values can't be concatenated, and a merge line must be on a line of its own"
            }
            _ => "a key has one value: put text in double quotes, and several values in `[ ]`",
        })
    });
    is_entry
}

/// A line ending like the one before the current line, and the indentation of the current block.
fn line_break(p: &Parser<'_, impl Sink>) -> String {
    let ending = if p.text[..p.line_start].ends_with("\r\n") { "\r\n" } else { "\n" };
    ending.to_owned() + &"\t".repeat(p.depth)
}

#[cold]
pub(super) fn missing_key<'t>(p: &mut Parser<'t, impl Sink>, block: &Block, token: Token<'t>) {
    if token.text.starts_with('"') {
        return unterminated(p, token, Context::Key);
    }
    let help = match token.kind {
        L_BRACE if p.depth == 0 => {
            "write `key: {`; a file has no braces around it; to convert JSON, use `sdcl convert`"
                .into()
        }
        L_BRACE => "write `key: {`".into(),
        L_BRACKET => other_languages::table_header(p.rest())
            .unwrap_or_else(|| "write `key: [` for a list, and `key: {` for a section".into()),
        _ => "a line must start with a key or a reference".into(),
    };
    let message = format!("expected a key, found `{}`", token.text);
    p.report(
        Diagnostic::new(codes::EXPECTED_KEY, p.ahead(token.text.len()), message).with_help(help),
    );
    take_broken(p, block, token);
}

#[cold]
pub(super) fn invalid_value<'t>(p: &mut Parser<'t, impl Sink>, block: &Block, first: Token<'t>) {
    let inline = block.context() == Context::InlineItem;
    if first.text.starts_with('"') {
        return unterminated(p, first, if inline { Context::InlineItem } else { Context::Value });
    }
    let (start, rest) = (p.offset(), p.rest());
    if let Some(diagnostic) = other_languages::block_comment(p.line_so_far(), start) {
        return p.reject(broken_len(rest, block).max(first.text.len()), diagnostic);
    }
    let len = spelling::wrongly_quoted_len(rest)
        .unwrap_or_else(|| broken_len(rest, block).max(first.text.len()));
    let (text, after) = rest.split_at(len);
    let (before, at) = (p.line_so_far(), range(start, start + len));
    p.reject(len, spelling::diagnose(&spelling::Misspelled { before, text, at, after }, block));
}

fn unterminated(p: &mut Parser<'_, impl Sink>, token: Token<'_>, context: Context) {
    // The last bracket of `["a" "b]` or of `"key: {` belongs to a block, not to the string.
    let (what, brackets): (_, &[char]) = match context {
        Context::Key => ("key", &['{', '[']),
        Context::Value => ("string", &[]),
        Context::InlineItem => ("string", &[']']),
    };
    let text = token.text.strip_suffix(brackets).unwrap_or(token.text);
    let help = if text.contains("\\\"") {
        "end it with `\"`; a backslash before the closing quote is written `\\\\`"
    } else {
        "end it with `\"`"
    };
    let message = format!("this {what} has no closing quote");
    p.reject(
        text.len(),
        Diagnostic::new(codes::UNTERMINATED_STRING, p.ahead(text.len()), message).with_help(help),
    );
}

/// Takes one stretch of broken text, or the block that it opens, and returns what to mark.
pub(super) fn take_broken<'t>(
    p: &mut Parser<'t, impl Sink>,
    block: &Block,
    token: Token<'t>,
) -> TextRange {
    let len = if token.kind == L_BRACE { 0 } else { broken_len(p.rest(), block) };
    let at = p.ahead(len.max(token.text.len()));
    match token.kind {
        L_BRACE | L_BRACKET if len == 0 => block::bracketed(p, block, token),
        _ => p.bump_as(ERROR, at.len().into()),
    }
    at
}

/// How much of `rest` is one mistake: its line, short of a comment, of the closer of `block`, of
/// the next item of a list, and of a bracket that opens a block.
pub(super) fn broken_len(rest: &str, block: &Block) -> usize {
    let closer = block.brackets().map(|(_, closer)| closer);
    let in_list = block.kind == LIST;
    let mut open = 0_usize;
    let mut in_quotes = false;
    let mut previous = '\0';
    let end = rest.char_indices().find(|&(at, c)| {
        let after = &rest[at + c.len_utf8()..];
        let ends = match c {
            '\n' => true,
            _ if in_quotes => false,
            '#' => is_blank(previous),
            ',' => in_list && open == 0 || at_line_end(after),
            '{' | '[' => opens_block(after),
            '}' | ']' => open == 0 && Some(c) == closer,
            _ => false,
        };
        match c {
            '"' => in_quotes = !in_quotes,
            '{' | '[' if !in_quotes => open += 1,
            '}' | ']' if !in_quotes => open = open.saturating_sub(1),
            _ => {}
        }
        previous = c;
        ends
    });
    rest[..end.map_or(rest.len(), |(at, _)| at)].trim_end_matches(is_blank).len()
}

fn opens_block(after_bracket: &str) -> bool {
    let next = after_bracket.trim_start_matches(is_blank);
    at_line_end(next) || next.starts_with('#') && next.len() < after_bracket.len()
}
