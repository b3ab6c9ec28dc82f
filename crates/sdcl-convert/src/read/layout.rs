//! Gives each comment and blank line to a node, by the same rules in every format.
//!
//! Whose a comment is, `sdcl-edit` says. A row's own comments go above it, trailing ones too. Those
//! that stand alone go before these with a blank line after them, or else end their block.

mod pending;

use std::borrow::Cow;

use sdcl_hir::Value;
use sdcl_hir::toolkit::push;
use sdcl_syntax::{TextRange, TextSize};
use smol_str::SmolStr;

use self::pending::{Above, Pending};
use crate::tree::{Id, Kind, ROOT, Remark, Tree};

/// The comments of a text, and the places that they may attach to.
pub(super) struct Layout<'s> {
    /// With LF in place of each CR that ends a line by itself.
    text: Cow<'s, str>,
    marks: Vec<(u32, Mark)>,
    comments: Vec<Comment>,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// An entry or an item starts.
    Start(Id),
    /// The same in an indented block, below another. Comments past `column` are not about it.
    Next { id: Id, column: u32 },
    /// The value of an entry or an item starts, after comments that are inside that row.
    Value(Id),
    /// A dotted key starts with this section. It takes the comments that stand apart.
    Implied(Id),
    /// A closing bracket.
    Close(Id),
    /// A table has ended. It takes the comments that follow it directly and stand apart from the
    /// next.
    TableEnd(Id),
    /// A document has ended. It takes all comments but those that head the next.
    DocumentEnd(Id),
    /// A block in an indented one has ended. It takes the comments that are past `outer_column`.
    Dedent { block: Id, outer_column: u32 },
    /// Something that has no node, so the comments before it are not about what follows it.
    Break,
    /// The `---` between documents that are joined.
    Separator,
}

struct Comment {
    start: usize,
    text: SmolStr,
    is_trailing: bool,
}

impl<'s> Layout<'s> {
    pub(super) fn new(text: &'s str) -> Layout<'s> {
        let has_lone_cr = text.split('\r').skip(1).any(|it| !it.starts_with('\n'));
        let text = match has_lone_cr {
            true => text.replace("\r\n", " \n").replace('\r', "\n").into(),
            false => text.into(),
        };
        Layout { text, marks: Vec::new(), comments: Vec::new() }
    }

    pub(super) fn mark(&mut self, offset: impl Into<usize>, mark: Mark) {
        push(&mut self.marks, (offset.into() as u32, mark));
    }

    /// Marks the closing bracket of `block`, which `range` ends with.
    pub(super) fn close(&mut self, block: Id, range: TextRange) {
        self.mark(usize::from(range.end()).saturating_sub(1), Mark::Close(block));
    }

    /// Adds a comment, whose `text` is what follows its marker.
    pub(super) fn comment(&mut self, start: usize, text: &str) {
        let is_trailing = indentation(&self.text, start).is_none();
        push(&mut self.comments, Comment { start, text: text.into(), is_trailing });
    }

    /// Adds a comment that is about what follows it, wherever on its line it stands.
    pub(super) fn leading_comment(&mut self, start: usize, text: &str) {
        push(&mut self.comments, Comment { start, text: text.into(), is_trailing: false });
    }

    /// Gives every comment to a node of `tree`.
    pub(super) fn attach(self, tree: &mut Tree) {
        let Layout { text, mut marks, mut comments } = self;
        marks.sort_by_key(|&(offset, _)| offset);
        comments.sort_by_key(|comment| comment.start);
        let mut comments = comments.into_iter().peekable();
        let mut placer = Placer {
            text: &text,
            tree,
            pending: Pending::default(),
            owner: None,
            trailing: None,
            last_row: None,
            follows_comment: false,
            spaced: None,
        };
        for (offset, mark) in marks {
            let offset = offset as usize;
            while let Some(comment) = comments.next_if(|comment| comment.start < offset) {
                placer.comment(&comment);
            }
            placer.mark(offset, mark);
        }
        comments.for_each(|comment| placer.comment(&comment));
        placer.tree[ROOT].add_at_end(placer.pending.take(usize::MAX));
    }
}

/// Goes through comments and marks in the order of the text.
struct Placer<'a> {
    text: &'a str,
    tree: &'a mut Tree,
    pending: Pending,
    /// The node that a trailing comment would belong to.
    owner: Option<Id>,
    /// Where the first and the last line of the trailing comment start, while it may go on.
    trailing: Option<(usize, usize)>,
    last_row: Option<Id>,
    /// Whether a block has taken comments since that row.
    follows_comment: bool,
    /// The offset above which a blank line was last looked for.
    spaced: Option<usize>,
}

impl Placer<'_> {
    fn comment(&mut self, comment: &Comment) {
        let (text, start) = (self.text, comment.start);
        let column = indentation(text, start);
        let first = match self.trailing {
            _ if comment.is_trailing => Some(start).filter(|_| self.pending.is_empty()),
            Some((first, last)) if column.is_some() && line_breaks(&text[last..start]) == 1 => {
                let [first_at, at] = [first, start].map(|it| TextSize::new(it as u32));
                sdcl_edit::continues_comment(text, first_at, at).then_some(first)
            }
            _ => None,
        };
        let lines = Remark::comments(&comment.text);
        match self.owner.zip(first) {
            Some((owner, first)) => {
                self.trailing = Some((first, start));
                self.tree[owner].add_above(lines);
            }
            None => {
                self.trailing = None;
                self.note_blank_line_above(start);
                lines.for_each(|line| self.pending.push(start, column, line));
            }
        }
    }

    fn mark(&mut self, offset: usize, mark: Mark) {
        if !matches!(mark, Mark::Close(_) | Mark::Dedent { .. } | Mark::Value(_) | Mark::Break) {
            self.note_blank_line_above(offset);
        }
        let is_last = offset == self.text.len();
        (self.owner, self.trailing) = (None, None);
        match mark {
            Mark::Start(id) => self.start(id),
            Mark::Next { id, column } => {
                self.pending.set_off_nested(column as usize, self.above(id));
                self.start(id);
            }
            Mark::Value(id) => {
                self.tree[id].add_above(self.pending.take(usize::MAX));
                self.owner = Some(id);
            }
            Mark::Implied(id) => {
                self.begin_row(id);
                self.tree[id].add_above(self.pending.take(self.pending.alone()));
            }
            Mark::Close(block) => {
                self.end(block, usize::MAX);
                self.owner = Some(block).filter(|&it| it != ROOT);
            }
            Mark::TableEnd(id) => {
                self.end(
                    id,
                    self.pending.first_run().unwrap_or(if is_last { usize::MAX } else { 0 }),
                );
            }
            Mark::DocumentEnd(id) if self.tree[id].kind.is_block() => {
                let alone = Some(self.pending.alone()).filter(|&it| it > 0 && !is_last);
                self.end(id, alone.unwrap_or(usize::MAX));
            }
            Mark::Dedent { block, outer_column } => {
                self.end(block, self.pending.past(outer_column as usize))
            }
            Mark::Break | Mark::DocumentEnd(_) if self.pending.is_empty() => {}
            Mark::Break | Mark::DocumentEnd(_) | Mark::Separator => self.pending.push_blank(offset),
        }
    }

    /// What stands right above the comments before the row `id`.
    fn above(&self, id: Id) -> Above {
        let Some(row) = self.last_row.map(|it| &self.tree[it]) else { return Above::Scalar };
        let may_be_block = row.kind.is_block() || row.kind == Kind::Scalar(Value::Null);
        if may_be_block && row.children.is_empty() && !self.follows_comment {
            Above::EmptyValue
        } else if row.parent == self.tree[id].parent {
            Above::Scalar
        } else {
            Above::Block
        }
    }

    fn start(&mut self, id: Id) {
        self.begin_row(id);
        self.tree[id].add_above(self.pending.take(usize::MAX));
        self.owner = Some(id);
    }

    /// What stands alone above the first row is about the file.
    fn begin_row(&mut self, id: Id) {
        self.follows_comment = false;
        if self.last_row.replace(id).is_none() && !self.pending.is_empty() {
            let header = self.pending.before(sdcl_edit::end_of_file_comments(self.text).into());
            self.tree[ROOT].add_above(self.pending.take(header.max(self.pending.alone())));
        }
    }

    fn end(&mut self, block: Id, count: usize) {
        self.follows_comment |= count > 0 && !self.pending.is_empty();
        self.tree[block].add_at_end(self.pending.take(count));
    }

    fn note_blank_line_above(&mut self, offset: usize) {
        if self.spaced.replace(offset) == Some(offset) {
            return;
        }
        // An anchor, a tag or a comma may come before a row on its line.
        let before = &self.text[..offset];
        let before = match self.pending.last_start() {
            Some(comment) => {
                before[comment..].rfind('\n').map_or("", |at| &before[..=comment + at])
            }
            None => before,
        };
        if line_breaks(&before[before.trim_end_matches([' ', '\t', '\r', '\n']).len()..]) > 1 {
            self.pending.push_blank(offset);
        }
    }
}

/// The column of `offset`, if only blanks are before it on its line.
fn indentation(text: &str, offset: usize) -> Option<usize> {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    (matches!(before, "" | "\u{FEFF}") || before.ends_with('\n')).then_some(offset - before.len())
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').take(2).count()
}
