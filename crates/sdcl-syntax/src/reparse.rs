//! Parses again only the lines that an edit touched.
//!
//! The lines of the innermost block around the edit are read in place of the old ones. Whenever
//! anything outside them could have a say, the next block out is tried, and last the whole text.

mod splice;

use std::ops::Range;

use rowan::{GreenNode, NodeOrToken};
use text_size::{TextRange, TextSize};

use crate::SyntaxKind::*;
use crate::grammar::{self, Block};
use crate::indentation::Misindent;
use crate::parser::{Findings, Parser};
use crate::sink::TreeSink;
use crate::{Parse, SyntaxElement, SyntaxNode, SyntaxToken, TextEdit, codes, line_endings, parse};

/// How much text after the lines is there to look ahead into, as for a closing quote.
const LOOKAHEAD: usize = 512;

impl Parse {
    /// The parse of the text after `edit`. It equals a full parse, and shares with this one the
    /// green nodes that the edit did not touch.
    ///
    /// The cost is that of the edited lines plus the children of the blocks around them. It is that
    /// of a full parse where far text may have a say: while brackets don't pair up or a `---` is
    /// misplaced, below an unterminated string, and for some edits of line 1 or of a line ending.
    ///
    /// # Panics
    ///
    /// If the edit's range is not on character boundaries of the text.
    #[must_use]
    pub fn reparse(&self, edit: &TextEdit) -> Parse {
        self.reparse_lines(edit).unwrap_or_else(|| {
            let mut text = self.green.to_string();
            edit.apply(&mut text);
            parse(&text)
        })
    }

    fn reparse_lines(&self, edit: &TextEdit) -> Option<Parse> {
        let root = self.syntax();
        let grown = u64::from(u32::from(root.text_range().len())) + edit.new_text().len() as u64;
        if self.unbalanced
            || !root.text_range().contains_range(edit.range())
            || grown > u32::MAX.into()
        {
            return None;
        }
        let covering = root.covering_element(edit.range());
        let mut blocks =
            covering.ancestors().filter(|it| matches!(it.kind(), SECTION | LIST | SOURCE_FILE));
        let lines = blocks.find_map(|block| Lines::around(block, edit.range()))?;
        // An unterminated string above has searched for its quote, perhaps as far as here.
        let mut above =
            self.diagnostics.iter().take_while(|it| it.range().start() < lines.owned.start());
        if above.any(|it| it.code() == codes::UNTERMINATED_STRING) {
            return None;
        }
        let (children, found) = lines.parse(edit)?;
        // A misplaced `---` pairs up with another, wherever that is.
        if self
            .diagnostics
            .iter()
            .chain(&found.diagnostics)
            .any(|it| it.code() == codes::FRONT_MATTER)
        {
            return None;
        }
        let root = splice::root_with(&lines.block, lines.children.clone(), &children);
        Some(Parse::new(root, self.merge(found, &lines, edit)))
    }

    /// The old findings outside `lines`, moved by `edit`, and those `found` inside.
    fn merge(&self, found: Findings, lines: &Lines, edit: &TextEdit) -> Findings {
        let into_text = |range: TextRange| range + lines.range.start();
        let past_edit = |range: TextRange| match range.start() < lines.owned.start() {
            true => range,
            false => range + TextSize::of(edit.new_text()) - edit.range().len(),
        };
        let is_old = |range: TextRange| !lines.owned.contains(range.start());
        let mut merged = Findings::default();
        for old in self
            .diagnostics
            .iter()
            .filter(|it| is_old(it.range()) && it.code() != codes::INDENTATION)
        {
            merged.diagnostics.push(old.clone());
            merged.diagnostics.last_mut().into_iter().for_each(|it| it.move_ranges(past_edit));
        }
        for mut new in found.diagnostics {
            new.move_ranges(into_text);
            merged.diagnostics.push(new);
        }
        let moved = |it: &Misindent, by: &dyn Fn(TextRange) -> TextRange| Misindent {
            line: by(it.line),
            mark: by(it.mark),
            ..*it
        };
        let old =
            self.misindents.iter().filter(|it| is_old(it.line)).map(|it| moved(it, &past_edit));
        merged.misindents =
            old.chain(found.misindents.iter().map(|it| moved(it, &into_text))).collect();
        merged.misindents.sort_by_key(|it| it.line.start());
        merged
    }
}

/// Whole lines of one block: its children from one `NEWLINE` through a later one. In the root, the
/// start and the end of the text may stand in for those.
struct Lines {
    block: SyntaxNode,
    children: Range<usize>,
    range: TextRange,
    /// From the start of the first line to the start of the line after the last.
    owned: TextRange,
    last_newline: Option<SyntaxToken>,
}

impl Lines {
    fn around(block: SyntaxNode, edited: TextRange) -> Option<Lines> {
        let at = |offset: TextSize| block.child_or_token_at_range(TextRange::empty(offset));
        let newline =
            |element: SyntaxElement| element.into_token().filter(|it| it.kind() == NEWLINE);
        let before = |from: Option<SyntaxElement>| {
            std::iter::successors(from, |it| it.prev_sibling_or_token())
        };
        let first = before(at(edited.start()))
            .filter_map(newline)
            .find(|it| line_start(it) <= edited.start());
        let after = std::iter::successors(at(edited.end()), |it| it.next_sibling_or_token());
        let last = after.filter_map(newline).find(|it| line_start(it) > edited.end());

        let is_plain_root = block.kind() == SOURCE_FILE && !has_front_matter(&block);
        let starts_plainly = is_plain_root && block.first_token().is_none_or(|it| it.kind() != BOM);
        if first.is_none() && !starts_plainly || last.is_none() && !is_plain_root {
            return None;
        }
        // A key with no value looks at the next line for a bracket.
        let previous = before(first.clone().map(Into::into)).find(|it| !it.kind().is_trivia());
        if let Some(NodeOrToken::Node(entry)) = previous.filter(|it| it.kind() == ENTRY)
            && !entry.children_with_tokens().any(|it| it.kind().is_value())
        {
            return None;
        }
        let end = block.text_range().end();
        Some(Lines {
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

    /// The new children, under a stand-in parent, if they end where the old ones did.
    fn parse(&self, edit: &TextEdit) -> Option<(GreenNode, Findings)> {
        let mut text = String::new();
        for child in
            self.block.green().children().skip(self.children.start).take(self.children.len())
        {
            match child {
                NodeOrToken::Token(token) if token.kind() == DASHES.into() => return None,
                NodeOrToken::Token(token) => text.push_str(token.text()),
                NodeOrToken::Node(node) => text.push_str(&node.to_string()),
            }
        }
        TextEdit::replace(edit.range() - self.range.start(), edit.new_text()).apply(&mut text);
        let len = text.len();
        let whole_rest = self.add_lookahead(&mut text);
        let at_start = self.owned.start() == 0.into();
        if !text.contains('\n') || at_start && text.starts_with(['-', '\u{FEFF}']) {
            return None;
        }

        let mut p = Parser::new(&text, TreeSink::for_text_len(len));
        p.depth = self.block.ancestors().filter(|it| matches!(it.kind(), SECTION | LIST)).count();
        p.in_front_matter = has_front_matter(&self.block.tree_top());
        p.node(self.block.kind(), |p| grammar::lines(p, Block::resume(self.block.kind()), len));
        let owned_end = match self.last_newline {
            Some(_) => text[..len].rfind('\n').map_or(0, |at| at + 1),
            None => len,
        };
        let in_step =
            p.offset() == len && (self.last_newline.is_none() || p.line_start == owned_end);
        if !in_step || p.findings.unbalanced || p.quotes.reached_end && !whole_rest {
            return None;
        }
        // A fix on the next line may copy the line ending before it.
        let is_crlf = |lines: &str| lines.rsplit_once('\n').map(|(line, _)| line.ends_with('\r'));
        if self.last_newline.as_ref().is_some_and(|it| is_crlf(it.text()) != is_crlf(&text[..len]))
        {
            return None;
        }
        let owned_start = (self.owned.start() - self.range.start()).into();
        line_endings::stray_crs(&text, owned_start, owned_end, &mut p.findings.diagnostics);
        Some((p.sink.into_green(), p.findings))
    }

    /// Appends some whole lines that follow, not all of them comments. Returns whether that was all.
    fn add_lookahead(&self, text: &mut String) -> bool {
        let enough = text.len() + LOOKAHEAD;
        let mut has_content = false;
        let next = self.last_newline.as_ref().and_then(SyntaxToken::next_token);
        for token in std::iter::successors(next, SyntaxToken::next_token) {
            text.push_str(token.text());
            has_content |= !token.kind().is_trivia();
            if token.kind() == NEWLINE && has_content && text.len() >= enough {
                return false;
            }
        }
        true
    }
}

/// Where the line starts that a `NEWLINE` ends in.
fn line_start(newline: &SyntaxToken) -> TextSize {
    newline.text_range().end() - newline.text().rsplit('\n').next().map_or(0.into(), TextSize::of)
}

fn has_front_matter(root: &SyntaxNode) -> bool {
    root.green().children().take(2).any(|child| child.kind() == DASHES.into())
}
