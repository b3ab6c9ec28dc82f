//! Decides which node each comment and blank line belongs to, by the same rules in every format.
//!
//! A comment on a line of its own goes above what follows it. One after something else on its line
//! goes above that, or last into the block whose closing bracket it follows.

use std::fmt::Write;

use sdcl_syntax::TextRange;

use crate::tree::{Id, ROOT, Remark, Tree};

/// The comments of a text, and the places that they may attach to.
pub(super) struct Layout<'s> {
    text: &'s str,
    marks: Vec<(usize, Mark)>,
    comments: Vec<Comment>,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// An entry or an item starts.
    Start(Id),
    /// A dotted key starts with this section. It takes the comments that stand apart.
    Implied(Id),
    /// A closing bracket, and whether the block opened on an earlier line.
    Close { block: Id, is_multiline: bool },
    /// A table has ended. It takes the comments that follow it directly and stand apart from the
    /// next.
    TableEnd(Id),
    /// An indented block has ended. It takes the comments that are indented past `outer_column`.
    Dedent { block: Id, outer_column: usize },
    /// Another document starts.
    Document,
}

struct Comment {
    start: usize,
    text: String,
    is_trailing: bool,
}

/// Remarks that have no node yet, each with its column.
type Pending = Vec<(usize, Remark)>;

impl<'s> Layout<'s> {
    pub(super) fn new(text: &'s str) -> Layout<'s> {
        Layout { text, marks: Vec::new(), comments: Vec::new() }
    }

    pub(super) fn mark(&mut self, offset: impl Into<usize>, mark: Mark) {
        self.marks.push((offset.into(), mark));
    }

    /// Marks the closing bracket of the block at `range`.
    pub(super) fn close(&mut self, block: Id, range: TextRange) {
        let is_multiline = self.text[range].contains(['\n', '\r']);
        self.mark(usize::from(range.end()).saturating_sub(1), Mark::Close { block, is_multiline });
    }

    /// Adds a comment, whose `text` is what follows its marker.
    pub(super) fn comment(&mut self, start: usize, text: &str) {
        let is_trailing = indentation(self.text, start).is_none();
        self.comments.push(Comment { start, text: text.into(), is_trailing });
    }

    /// Adds a comment that is about what follows it, wherever on its line it stands.
    pub(super) fn leading_comment(&mut self, start: usize, text: &str) {
        self.comments.push(Comment { start, text: text.into(), is_trailing: false });
    }

    /// Gives every comment to a node of `tree`.
    pub(super) fn attach(self, tree: &mut Tree) {
        let Layout { text, mut marks, mut comments } = self;
        marks.sort_by_key(|&(offset, _)| offset);
        comments.sort_by_key(|comment| comment.start);
        let mut comments = comments.into_iter().peekable();
        let (mut pending, mut previous, mut spaced) = (Pending::new(), None, None);
        for (offset, mark) in marks.into_iter().chain([(text.len(), Mark::Document)]) {
            while let Some(comment) = comments.next_if(|comment| comment.start < offset) {
                let lines = comment_lines(&comment.text);
                match previous.filter(|_| comment.is_trailing && pending.is_empty()) {
                    Some(Mark::Close { block, is_multiline: true }) => {
                        tree[block].end.extend(lines)
                    }
                    Some(Mark::Start(id) | Mark::Close { block: id, .. }) => {
                        tree[id].above.extend(lines);
                    }
                    _ => {
                        let column = indentation(text, comment.start).unwrap_or(usize::MAX);
                        pending.extend(blank_line_above(text, comment.start));
                        pending.extend(lines.map(|line| (column, line)));
                    }
                }
            }
            let starts = matches!(mark, Mark::Start(_) | Mark::Implied(_) | Mark::TableEnd(_));
            if starts && spaced.replace(offset) != Some(offset) {
                pending.extend(blank_line_above(text, offset));
            }
            place(tree, &mut pending, mark, offset == text.len());
            previous = Some(mark);
        }
        let rest = pending.into_iter().map(|(_, remark)| remark);
        tree[ROOT].end.extend(rest);
    }
}

/// Moves those of `pending` that are for `mark` to its node.
fn place(tree: &mut Tree, pending: &mut Pending, mark: Mark, is_last: bool) {
    let is_blank = |(_, remark): &(usize, Remark)| *remark == Remark::Blank;
    let (remarks, count) = match mark {
        Mark::Start(id) => (&mut tree[id].above, pending.len()),
        Mark::Close { block, .. } => (&mut tree[block].end, pending.len()),
        Mark::Implied(id) => {
            (&mut tree[id].above, pending.iter().rposition(is_blank).map_or(0, |at| at + 1))
        }
        Mark::TableEnd(id) => {
            let if_unbroken = if is_last { pending.len() } else { 0 };
            (&mut tree[id].end, pending.iter().position(is_blank).unwrap_or(if_unbroken))
        }
        Mark::Dedent { block, outer_column } => {
            let inside = pending.iter().take_while(|it| is_blank(it) || it.0 > outer_column);
            let last = inside.enumerate().filter(|(_, it)| !is_blank(it)).last();
            (&mut tree[block].end, last.map_or(0, |(at, _)| at + 1))
        }
        Mark::Document => {
            if pending.is_empty() && !is_last {
                pending.push((0, Remark::Blank));
            }
            return;
        }
    };
    remarks.extend(pending.drain(..count).map(|(_, remark)| remark));
}

/// The column of `offset`, if only blanks are before it on its line.
fn indentation(text: &str, offset: usize) -> Option<usize> {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    (matches!(before, "" | "\u{FEFF}") || before.ends_with(['\n', '\r']))
        .then_some(offset - before.len())
}

fn blank_line_above(text: &str, offset: usize) -> Option<(usize, Remark)> {
    let before = &text[..offset];
    let space = &before[before.trim_end_matches([' ', '\t', '\r', '\n']).len()..];
    let breaks = space.matches('\n').count().max(space.matches('\r').count());
    (breaks > 1).then_some((0, Remark::Blank))
}

/// `text` as comments that no format ends early or rejects.
pub(super) fn comment_lines(text: &str) -> impl Iterator<Item = Remark> {
    text.trim_end().split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).map(|line| {
        let mut safe = String::with_capacity(line.len());
        for c in line.trim_end().chars() {
            match c {
                '\t' => safe.push(c),
                c if c.is_control() || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}') => {
                    _ = write!(safe, "\\u{{{:X}}}", u32::from(c));
                }
                c => safe.push(c),
            }
        }
        Remark::Comment(safe)
    })
}
