//! Keeps the lines of a trailing comment in one column when an edit shifts its first `#`.

use std::cell::LazyCell;

use sdcl_hir::ast::{AstNode, Block};
use sdcl_syntax::{SyntaxKind, TextEdit, TextRange, TextSize};

use super::Gap;
use super::column::{blanks_for, is_aligned};
use crate::changes::in_order;
use crate::lines::{BLANKS, line_before, line_ending, line_start, next_line};
use crate::revision::root_of;

/// `edits` of `text`, and those that keep its trailing comments whole.
pub fn with_comments_aligned(text: &str, edits: Vec<TextEdit>) -> Vec<TextEdit> {
    realign(text, || root_of(&sdcl_syntax::parse(text)), edits)
}

/// The same for a caller that has the tree. Few edits need it, so it is only asked for then.
pub(crate) fn realign(
    text: &str,
    root: impl FnOnce() -> Block,
    edits: Vec<TextEdit>,
) -> Vec<TextEdit> {
    let (root, mut edits) = (LazyCell::new(root), in_order(edits));
    let (mut added, mut seen) = (Vec::new(), TextSize::new(0));
    for end in edits.iter().map(|it| it.range().end()) {
        if end < seen {
            continue;
        }
        seen = next_line(text, end);
        let line = text[TextRange::new(end, seen)].trim_end_matches(['\r', '\n']);
        if !line.contains('#') || !text[seen.into()..].trim_start_matches(BLANKS).starts_with('#') {
            continue;
        }
        let last_byte = TextRange::at(end + TextSize::of(line) - TextSize::new(1), 1.into());
        let last = root.syntax().covering_element(last_byte);
        let hash = last.text_range().start();
        if last.kind() == SyntaxKind::COMMENT && !is_blank(line_before(text, hash)) {
            added.extend(follow(text, &edits, hash).into_iter().flatten());
        }
    }
    if added.is_empty() {
        return edits;
    }
    edits.retain(|edit| {
        let next = added.partition_point(|it: &TextEdit| it.range().end() < edit.range().end());
        let is_replaced =
            |it: &TextEdit| is_blank(it.new_text()) && it.range().contains_range(edit.range());
        !added.get(next).is_some_and(is_replaced)
    });
    in_order([edits, added].concat())
}

/// The edits of the comment lines below the trailing comment at `hash`, unless that is deleted.
fn follow(text: &str, edits: &[TextEdit], hash: TextSize) -> Option<Vec<TextEdit>> {
    let code = line_before_after(text, edits, hash)?;
    let gap = Gap::at(text, hash);
    let mut added = Vec::new();
    for line in gap.trailing.iter().skip(1).map(|it| it.start()) {
        if line_before_after(text, edits, line).is_some_and(|it| !is_aligned(&code, &it)) {
            let indentation = TextRange::new(line_start(text, line), line);
            added.push(TextEdit::replace(indentation, blanks_for(&code)));
        }
    }
    // The comment right below was another's, and must not come to look like one more line.
    let below = next_line(text, gap.trailing.last()?.end());
    let other = gap.alone.first().or(gap.above.first()).map(|it| it.start());
    let other = other.filter(|&it| line_start(text, it) == below && !is_blank(&code));
    if other
        .and_then(|it| line_before_after(text, edits, it))
        .is_some_and(|it| is_aligned(&code, &it))
    {
        added.push(TextEdit::insert(below, line_ending(text, hash)));
    }
    Some(added)
}

/// What will stand before the byte at `offset` on its line after `edits`, unless they delete it.
fn line_before_after(text: &str, edits: &[TextEdit], offset: TextSize) -> Option<String> {
    let (before, after) = edits.split_at(edits.partition_point(|it| it.range().end() <= offset));
    if after.first().is_some_and(|it| it.range().contains(offset)) {
        return None;
    }
    let (mut pieces, mut end) = (Vec::new(), offset);
    for edit in before.iter().rev() {
        if text[TextRange::new(edit.range().end(), end)].rfind('\n').is_some() {
            break;
        }
        pieces.push(&text[TextRange::new(edit.range().end(), end)]);
        if let Some((_, last_line)) = edit.new_text().rsplit_once('\n') {
            return Some([last_line].into_iter().chain(pieces.into_iter().rev()).collect());
        }
        pieces.push(edit.new_text());
        end = edit.range().start();
    }
    Some([line_before(text, end)].into_iter().chain(pieces.into_iter().rev()).collect())
}

fn is_blank(text: &str) -> bool {
    text.trim_start_matches(BLANKS).is_empty()
}
