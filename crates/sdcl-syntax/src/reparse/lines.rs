//! Finds the lines of a block that an edit can change, and reads them anew.

use std::iter::successors;
use std::ops::Range;

use rowan::{GreenNode, NodeOrToken};
use text_size::{TextRange, TextSize};

use crate::SyntaxKind::*;
use crate::findings::Findings;
use crate::grammar::{self, Block};
use crate::indentation::width;
use crate::parser::Parser;
use crate::sink::TreeSink;
use crate::{SyntaxElement, SyntaxNode, SyntaxToken, TextEdit, conflicts, line_endings};

/// How much text after the lines is there to look ahead into, as for a closing quote.
const LOOKAHEAD: usize = 512;

/// The opening brackets of the blocks that indentation may end, before an edit and after it.
#[derive(Clone, Copy)]
pub(super) struct Hints<'h> {
    pub(super) old: &'h [TextSize],
    pub(super) new: &'h [TextSize],
}

impl Hints<'_> {
    /// Whether the edit has changed none but those in `lines`.
    pub(super) fn agree_outside(
        self,
        lines: TextRange,
        moved: impl Fn(TextRange) -> TextRange,
    ) -> bool {
        let moved = |offset: &TextSize| moved(TextRange::empty(*offset)).start();
        let from = |all: &[TextSize], offset| all.partition_point(|&it| it < offset);
        let after = self.old[from(self.old, lines.end())..].iter().map(moved);
        self.old[..from(self.old, lines.start())] == self.new[..from(self.new, lines.start())]
            && after.eq(self.new[from(self.new, moved(&lines.end()))..].iter().copied())
    }
}

/// Whole lines of one block: its children from one `NEWLINE` through a later one. In the root, the
/// start and the end of the text may stand in for those.
pub(super) struct Lines {
    pub(super) block: SyntaxNode,
    pub(super) children: Range<usize>,
    pub(super) range: TextRange,
    /// From the start of the first line to the start of the line after the last.
    pub(super) owned: TextRange,
    last_newline: Option<SyntaxToken>,
}

impl Lines {
    pub(super) fn around(
        block: SyntaxNode,
        edit: &TextEdit,
        findings: &Findings,
        hints: Option<Hints<'_>>,
    ) -> Option<Lines> {
        let at = |offset: TextSize| block.child_or_token_at_range(TextRange::empty(offset));
        let edited = edit.range();
        let first = newlines_from(at(edited.start())).find(|it| line_start(it) <= edited.start());
        // The line after whole lines that come or go stays as it is.
        let is_whole_lines = match edit.new_text() {
            "" => first.as_ref().is_some_and(|it| line_start(it) == edited.start()),
            new_text => new_text.ends_with('\n'),
        };
        let untouched = edited.end() + TextSize::new((!is_whole_lines).into());
        let after = successors(at(edited.end()), SyntaxElement::next_sibling_or_token);
        let last = after.filter_map(as_newline).find(|it| line_start(it) >= untouched);

        // A line with a mistake, such as a key with no value, may have looked at the next one.
        let may_look_ahead = |range: TextRange| {
            findings.has_error_in(range)
                || hints.is_some_and(|it| it.old.iter().any(|&it| range.contains(it)))
        };
        let is_root = block.kind() == SOURCE_FILE;
        let inside = block.text_range().start() + TextSize::new((!is_root).into());
        let mut first = first.map(first_after_content);
        if let Some(end) = first.as_ref().map(|it| it.text_range().start()) {
            let earlier = newlines_from(first.as_ref()?.prev_sibling_or_token()).next();
            let start = earlier.as_ref().map_or(inside.min(end), |it| it.text_range().start());
            let follows_closer =
                || line_before(&block).any(|it| matches!(it.kind(), R_BRACE | R_BRACKET | ERROR));
            if may_look_ahead(TextRange::new(start, end))
                || earlier.is_none() && !is_root && follows_closer()
            {
                first = earlier;
            }
        }

        let can_resume = match block.green().children().next().map(|it| it.kind()) {
            // The line break after the closing `---` ends no line of the block.
            _ if is_root && has_front_matter(&block) => {
                let after = last.as_ref().and_then(SyntaxToken::next_token);
                first.is_some() && after.is_some_and(|it| it.kind() != BODY)
            }
            kind if is_root => first.is_some() || kind != Some(BOM.into()),
            // One that is never closed has to end where it did, and one with no opener to begin there.
            kind => {
                [Some(L_BRACE.into()), Some(L_BRACKET.into())].contains(&kind)
                    && first.is_some()
                    && last.as_ref().is_some_and(|it| it.next_sibling_or_token().is_some())
            }
        };
        let end = block.text_range().end();
        can_resume.then(|| Lines {
            children: first.as_ref().map_or(0, SyntaxToken::index)
                ..last.as_ref().map_or(block.green().children().len(), |it| it.index() + 1),
            range: TextRange::new(
                first.as_ref().map_or(0.into(), |it| it.text_range().start()),
                last.as_ref().map_or(end, |it| it.text_range().end()),
            ),
            owned: TextRange::new(
                first.as_ref().map_or(0.into(), line_start),
                last.as_ref().map_or(end + TextSize::new(1), line_start),
            ),
            last_newline: last,
            block,
        })
    }

    /// `None` if front matter begins or ends in them.
    pub(super) fn text(&self) -> Option<String> {
        let mut text = String::with_capacity(self.range.len().into());
        let children = self.block.green().children();
        for child in children.skip(self.children.start).take(self.children.len()) {
            match child {
                NodeOrToken::Token(token) if token.kind() == DASHES.into() => return None,
                NodeOrToken::Token(token) => text.push_str(token.text()),
                NodeOrToken::Node(node) => text.push_str(&node.to_string()),
            }
        }
        Some(text)
    }

    /// The new children, under a stand-in parent, if they end where the old ones did.
    pub(super) fn parse(
        &self,
        old_text: &str,
        edit: &TextEdit,
        hints: Option<Hints<'_>>,
    ) -> Option<(GreenNode, Findings)> {
        let (mut text, start) = (old_text.to_owned(), self.range.start());
        TextEdit::replace(edit.range() - start, edit.new_text()).apply(&mut text);
        if conflicts::has_marker(old_text) || conflicts::has_marker(&text) {
            return None;
        }
        let len = text.len();
        let whole_rest = self.add_lookahead(&mut text);
        let at_start = self.owned.start() == 0.into();
        if !text.contains('\n') || at_start && text.starts_with(['-', '\u{FEFF}']) {
            return None;
        }

        let mut p = Parser::new(&text, TreeSink::for_text_len(len));
        p.depth = self.block.ancestors().filter(|it| matches!(it.kind(), SECTION | LIST)).count();
        p.in_front_matter = has_front_matter(&self.block.tree_top());
        p.hints = hints.map(|it| it.new.iter().filter_map(|it| it.checked_sub(start)).collect());
        let (kind, opener) = (self.block.kind(), self.block.text_range().start());
        let is_hinted = kind != SOURCE_FILE && hints.is_some_and(|it| it.new.contains(&opener));
        let indentation = if is_hinted { indentation_of_line(&self.block) } else { 0 };
        p.node(kind, |p| grammar::lines(p, Block::resume(kind, indentation, is_hinted), len));
        let owned_end = match self.last_newline {
            Some(_) => text[..len].rfind('\n').map_or(0, |at| at + 1),
            None => len,
        };
        let in_step =
            p.offset() == len && (self.last_newline.is_none() || p.line_start == owned_end);
        if !in_step || p.quotes.reached_end && !whole_rest {
            return None;
        }
        // A fix on the next line may copy the line ending before it.
        let is_crlf = |lines: &str| lines.rsplit_once('\n').map(|(line, _)| line.ends_with('\r'));
        if self.last_newline.as_ref().is_some_and(|it| is_crlf(it.text()) != is_crlf(&text[..len]))
        {
            return None;
        }
        let owned_start = (self.owned.start() - start).into();
        line_endings::stray_crs(&text, owned_start, owned_end, &mut p.findings.diagnostics);
        let children = p.sink.into_green();
        // A block that is never closed may have taken the last line break.
        let ends_with_newline =
            children.children().next_back().is_some_and(|it| it.kind() == NEWLINE.into());
        (ends_with_newline || self.last_newline.is_none()).then_some((children, p.findings))
    }

    /// Appends some whole lines that follow, not all of them comments. Returns whether that was all.
    fn add_lookahead(&self, text: &mut String) -> bool {
        let enough = text.len() + LOOKAHEAD;
        let mut has_content = false;
        let next = self.last_newline.as_ref().and_then(SyntaxToken::next_token);
        for token in successors(next, SyntaxToken::next_token) {
            text.push_str(token.text());
            has_content |= !token.kind().is_trivia();
            if token.kind() == NEWLINE && has_content && text.len() >= enough {
                return false;
            }
        }
        true
    }
}

fn as_newline(element: SyntaxElement) -> Option<SyntaxToken> {
    element.into_token().filter(|it| it.kind() == NEWLINE)
}

/// The line breaks of a block from `element` backwards.
fn newlines_from(element: Option<SyntaxElement>) -> impl Iterator<Item = SyntaxToken> {
    successors(element, SyntaxElement::prev_sibling_or_token).filter_map(as_newline)
}

/// The first line break since the last line that is no comment, as looking ahead skips comments.
fn first_after_content(newline: SyntaxToken) -> SyntaxToken {
    let backwards =
        successors(newline.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token);
    backwards
        .take_while(|it| it.kind().is_trivia())
        .filter_map(as_newline)
        .last()
        .unwrap_or(newline)
}

/// The tokens of its line from the opening bracket of `block` backwards, and the line break there.
fn line_before(block: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> + use<> {
    let previous = |it: &SyntaxToken| it.prev_token().filter(|_| it.kind() != NEWLINE);
    successors(block.first_token(), previous).filter(|it| it.kind() != BOM)
}

fn indentation_of_line(block: &SyntaxNode) -> usize {
    match line_before(block).last() {
        Some(first) if first.kind() == NEWLINE => first.text().rsplit('\n').next().map_or(0, width),
        first => first.map_or(0, |it| width(it.text())),
    }
}

/// Where the line starts that a `NEWLINE` ends in.
fn line_start(newline: &SyntaxToken) -> TextSize {
    newline.text_range().end() - newline.text().rsplit('\n').next().map_or(0.into(), TextSize::of)
}

fn has_front_matter(root: &SyntaxNode) -> bool {
    root.green().children().take(2).any(|child| child.kind() == DASHES.into())
}
