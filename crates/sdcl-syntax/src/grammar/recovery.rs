//! What to do when brackets don't pair up.
//!
//! The first pass lets brackets alone decide, and notes each block whose closer does not line up
//! with it. If some bracket had no partner, a second pass lets indentation end those blocks.

use text_size::TextRange;

use super::block::{self, Block, Place};
use crate::SyntaxKind::{self, *};
use crate::indentation::width;
use crate::lexer::{self, Context, Token, at_dashes, is_blank};
use crate::parser::Parser;
use crate::text_edit::range;
use crate::{Diagnostic, MAX_DEPTH, Sink, TextEdit, codes};

/// The next line that is neither blank nor a comment.
pub(super) struct NextLine<'t> {
    pub(super) indentation: usize,
    /// The text from its first character on; empty if there is no such line.
    pub(super) content: &'t str,
}

impl NextLine<'_> {
    fn is_closer(&self) -> bool {
        self.content.starts_with(['}', ']'])
    }
}

/// Looks past the rest of the cursor's line.
pub(super) fn next_line<'t>(p: &mut Parser<'t, impl Sink>) -> NextLine<'t> {
    // Every line of a long comment asks for the same answer.
    if p.next_content.0 <= p.offset() {
        let mut rest = p.rest();
        loop {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..]
                .trim_start_matches(|c| is_blank(c) || c == '\n');
            if !rest.starts_with('#') {
                break;
            }
        }
        let before = &p.text[..p.text.len() - rest.len()];
        p.next_content = (before.len(), width(&before[before.trim_end_matches(is_blank).len()..]));
    }
    NextLine { indentation: p.next_content.1, content: &p.text[p.next_content.0..] }
}

/// At a closing bracket: whether it starts a line that is indented like the block's first.
#[inline]
pub(super) fn lines_up(p: &Parser<'_, impl Sink>, block: &Block) -> bool {
    block.place == Place::LineStart && p.line_indentation() == block.indentation
}

/// At a line break: whether the lines after it are indented too little to be in `block`.
pub(super) fn ends_by_indentation(
    p: &mut Parser<'_, impl Sink>,
    block: &Block,
    newline: Token<'_>,
) -> bool {
    let own = block.indentation;
    if newline.text.rsplit('\n').next().map_or(0, width) > own {
        return false;
    }
    let next = next_line(p);
    next.indentation < own || next.indentation == own && !next.is_closer()
}

/// At a closing bracket: whether it ends `block`, rather than being one too many.
#[inline]
pub(super) fn closes(p: &mut Parser<'_, impl Sink>, block: &Block) -> bool {
    if !block.hinted || !block.multiline || lines_up(p, block) {
        return block.kind != SOURCE_FILE;
    }
    let (own, next) = (block.indentation, next_line(p));
    !(next.indentation > own || next.indentation == own && next.is_closer())
}

#[cold]
pub(super) fn stray_closers(p: &mut Parser<'_, impl Sink>, block: &mut Block) {
    let rest = p.rest();
    let after = rest.trim_start_matches(|c| is_blank(c) || c == '}' || c == ']');
    let len = rest[..rest.len() - after.len()].trim_end_matches(is_blank).len();
    let message = format!("this `{}` has no matching opening bracket", &rest[..1]);
    p.findings.unpaired.push(p.ahead(0).start());
    p.reject(
        len,
        Diagnostic::new(codes::UNBALANCED_BRACKET, p.ahead(len), message)
            .with_help("remove it, or add the opening bracket that is missing above"),
    );
    block.place = Place::AfterMistake;
}

#[cold]
pub(super) fn unclosed(p: &mut Parser<'_, impl Sink>, block: &Block) {
    p.findings.unpaired.push(block.opener);
    p.findings.suspects.push(block.opener);
    // Skipping text that is too deep may have taken every closer with it.
    let swallowed = p.rest().trim_start().is_empty()
        && p.last_reported().is_some_and(|it| it.code() == codes::TOO_DEEP);
    let (Some((opener, closer)), false) = (block.brackets(), swallowed) else { return };
    let message = format!("this `{opener}` is never closed");
    let mut diagnostic = Diagnostic::new(codes::UNBALANCED_BRACKET, block.opener_range(), message)
        .with_help(format!("add the `{closer}` that ends it"));
    if block.multiline {
        let end = p.text[..p.offset()].trim_end().len();
        let last_char = range(p.text.floor_char_boundary(end - 1), end);
        diagnostic = diagnostic
            .with_label(last_char, "the indentation suggests that it should end after this");
    }
    p.report(diagnostic);
}

#[cold]
pub(super) fn mismatched(p: &mut Parser<'_, impl Sink>, block: &Block) {
    let Some((opener, closer)) = block.brackets() else { return };
    p.findings.unpaired.push(block.opener);
    p.findings.suspects.push(block.opener);
    let message = format!("expected `{closer}`, found `{}`", &p.rest()[..1]);
    let mut diagnostic = Diagnostic::new(codes::UNBALANCED_BRACKET, p.ahead(1), message)
        .with_label(block.opener_range(), format!("it must close this `{opener}`"))
        .with_help(format!("write `{closer}`"));
    if lines_up(p, block) {
        let fix = TextEdit::replace(p.ahead(1), closer);
        diagnostic = diagnostic.with_fix(format!("Write `{closer}`"), fix);
    }
    p.reject(1, diagnostic);
}

/// After a key at the end of a line: reads the deeper lines below it, as in YAML, as the block that
/// they were meant to be. With no colon, only a bracket that has no partner suggests that. Returns
/// whether there were any.
#[cold]
pub(super) fn block_without_opener(
    p: &mut Parser<'_, impl Sink>,
    key: TextRange,
    colon: Option<TextRange>,
) -> bool {
    if colon.is_none() && (p.hints.is_none() || !lexer::at_line_end(p.rest())) {
        return false;
    }
    let next = next_line(p);
    let deeper = next.indentation > width(p.line_so_far());
    if !deeper || next.content.is_empty() || next.is_closer() || p.depth == MAX_DEPTH {
        return false;
    }
    p.findings.unpaired.push(key.start());
    if p.hints.is_none() {
        return false;
    }
    let kind = if looks_like_item(next.content) { LIST } else { SECTION };
    let mut block = Block::open(p, kind);
    let Some((opener, closer)) = block.brackets() else { return false };
    (block.hinted, block.multiline) = (true, true);
    let message = match colon {
        Some(_) => format!("expected `{opener}` after the colon"),
        None => format!("expected `: {opener}` after the key"),
    };
    p.report(Diagnostic::new(codes::UNBALANCED_BRACKET, colon.unwrap_or(key), message).with_help(
        format!(
            "indentation does not nest values: put the lines below between `{opener}` \
             and `{closer}`"
        ),
    ));
    p.node(kind, |p| {
        p.depth += 1;
        let closer = block::body(p, &mut block, usize::MAX);
        p.depth -= 1;
        if let Some(closer) = closer {
            p.bump(closer);
        }
    });
    true
}

fn looks_like_item(line: &str) -> bool {
    let line = lexer::first_line(line);
    let first = lexer::token(line, Context::Value, &mut Default::default());
    line.starts_with("- ")
        || first.is_some_and(|it| it.kind.is_scalar() && lexer::at_line_end(&line[it.text.len()..]))
}

/// At an opening bracket past the limit: takes all up to its partner as one token, so that the tree
/// stays safe to walk and drop.
#[cold]
pub(super) fn too_deep(p: &mut Parser<'_, impl Sink>) {
    let mut rest = p.rest();
    let mut open = 0_usize;
    let mut previous: Option<SyntaxKind> = None;
    while let Some(token) = lexer::token(rest, Context::InlineItem, &mut p.quotes) {
        if p.in_front_matter && previous == Some(NEWLINE) && at_dashes(rest) {
            break;
        }
        rest = &rest[token.text.len()..];
        previous = Some(token.kind);
        match token.kind {
            L_BRACE | L_BRACKET => open += 1,
            R_BRACE | R_BRACKET if open == 1 => break,
            R_BRACE | R_BRACKET => open -= 1,
            _ => {}
        }
    }
    let len = p.rest()[..p.rest().len() - rest.len()].trim_end().len();
    let message = format!("nested deeper than the limit of {MAX_DEPTH} levels");
    p.findings.unpaired.push(p.ahead(0).start());
    p.reject(len, Diagnostic::new(codes::TOO_DEEP, p.ahead(1), message));
}
