//! Commas, semicolons and the comment markers of other languages.

use text_size::TextRange;

use super::{Block, line_break, may_be_more_values, starts_entry};
use crate::SyntaxKind::{ERROR, LIST};
use crate::lexer::{self, Context, at_line_end, at_value, first_line, is_blank};
use crate::parser::Parser;
use crate::{Diagnostic, Sink, TextEdit, codes, excerpt};

#[cold]
pub(super) fn foreign_comment(p: &mut Parser<'_, impl Sink>, block: &Block) {
    let line = first_line(p.rest());
    let words = line.trim_start_matches(['/', ';']);
    let marker = p.ahead(line.len() - words.len());
    let follows_code = !p.line_so_far().trim().is_empty();
    let after = words.trim_start_matches(is_blank);
    let is_terminator = after.is_empty() || after.starts_with('#') && after.len() < words.len();
    if &p.text[marker] == ";" && follows_code && is_terminator {
        return p.reject(line.len(), semicolon(marker));
    }
    // A `;` may separate two entries or items, and `//host/path` may be an item without its quotes.
    let may_separate = line.starts_with(';')
        && follows_code
        && (!p.line_so_far().ends_with(is_blank) || at_entry(after) || at_value(after));
    let may_be_item = block.kind == LIST && words.starts_with(|c| !is_blank(c));
    let may_become_pragma = words.starts_with([':', '!']);
    let hides_closer = !block.multiline && words.contains([']', '}']);
    let message = format!("a comment starts with `#`, not `{}`", excerpt(&p.text[marker]));
    let diagnostic = Diagnostic::new(codes::FOREIGN_COMMENT, marker, message)
        .with_fix("Write `#`", TextEdit::replace(marker, "#"));
    p.reject(
        line.len(),
        match may_separate || may_be_item || may_become_pragma || hides_closer {
            true => diagnostic.with_fix_as_choice().with_help(
                "write `#` for a comment; put each entry on its own line, and text in quotes",
            ),
            false => diagnostic.with_help("write `#`, on a line of its own"),
        },
    );
}

pub(super) fn semicolon(at: TextRange) -> Diagnostic {
    Diagnostic::new(codes::FOREIGN_COMMENT, at, "unexpected `;` at the end of the line")
        .with_help("remove it")
        .with_fix("Remove the `;`", TextEdit::delete(at))
}

/// All the commas of a line are one mistake.
#[cold]
pub(super) fn comma(p: &mut Parser<'_, impl Sink>, block: &Block) {
    let (at, fix) = (p.ahead(1), comma_fix(p, block));
    match p.last_on_line() {
        Some(last) if last.code() == codes::COMMA => last.extend_fix(fix),
        _ => {
            let help = match fix {
                Some(_) => {
                    "separate items with a space or a line break, and entries with a line break"
                }
                None => "write a number like `1500.5`, text in quotes, and a list like `[1 2]`",
            };
            let diagnostic =
                Diagnostic::new(codes::COMMA, at, "SDCL does not use commas").with_help(help);
            p.report(match fix {
                Some(fix) => diagnostic.with_fix("Remove the commas", fix),
                None => diagnostic,
            });
        }
    }
    p.bump_as(ERROR, 1);
}

/// What takes the place of the comma at the cursor, unless it may be part of a value.
fn comma_fix(p: &Parser<'_, impl Sink>, block: &Block) -> Option<TextEdit> {
    let (before, after) = (p.line_so_far(), &p.rest()[1..]);
    let next = after.trim_start_matches(is_blank);
    let gap = after.len() - next.len();
    // Between two commas, or before the first item, a value may be missing.
    if next.starts_with(',') || before.trim_end_matches(is_blank).ends_with([',', '[']) {
        return None;
    }
    if at_line_end(next) || next.starts_with([']', '}']) || gap > 0 && next.starts_with('#') {
        return Some(TextEdit::delete(p.ahead(1)));
    }
    if block.kind != LIST {
        let is_entry = at_entry(next) && !may_be_more_values(next);
        return is_entry.then(|| TextEdit::replace(p.ahead(1 + gap), line_break(p)));
    }
    let separated = gap > 0 || before.is_empty() || before.ends_with([' ', '\t', '[']);
    let edit = TextEdit::replace(p.ahead(1), if separated { "" } else { " " });
    (!may_be_in_number(before, after, block)).then_some(edit)
}

/// Whether a comma between `before` and `after` in a list may group thousands or start a fraction:
/// `1,500`, or a `1,5` that is set apart by blanks as an item is.
fn may_be_in_number(before: &str, after: &str, block: &Block) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let (head, tail) = (before.trim_end_matches(is_digit), after.trim_start_matches(is_digit));
    if head.len() == before.len() || tail.len() == after.len() {
        return false;
    }
    let head = head.strip_suffix('-').unwrap_or(head);
    let (previous, next) = (head.trim_end_matches(is_blank), tail.trim_start_matches(is_blank));
    let follows_item = previous.len() < head.len() && previous.ends_with(is_digit);
    let precedes_item = next.len() < tail.len() && next.starts_with(|c| is_digit(c) || c == '-');
    let is_alone =
        block.multiline && previous.is_empty() && (at_line_end(next) || next.starts_with('#'));
    after.len() - tail.len() == 3 || follows_item || precedes_item || is_alone
}

fn at_entry(rest: &str) -> bool {
    let key = lexer::token(rest, Context::Key, &mut Default::default());
    key.is_some_and(|key| starts_entry(key, rest))
}
