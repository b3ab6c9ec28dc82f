//! Whose comment it is. The formatter, the edits, conversions and the editor all ask here.
//!
//! Between two pieces of syntax there is only white space and comments, a [`Gap`]. So the rules need
//! no more than the text and where a gap starts, which a tree and a HIR can both tell.

mod column;
mod file_start;
mod header;
mod realign;
mod separate;

use sdcl_hir::Node;
use sdcl_syntax::{TextRange, TextSize};

pub use self::column::{blanks_for, continues};
pub use self::file_start::{end_of_file_comments, set_off_file_comments};
use self::header::{Header, is_pragma};
pub(crate) use self::realign::realign;
pub use self::realign::with_comments_aligned;
pub(crate) use self::separate::Roles;
use crate::lines::{BLANKS, line_start, range};

/// The comments between two pieces of syntax, by whose they are. Each list is in source order, and
/// they follow each other.
#[derive(Debug, Default)]
pub struct Gap {
    /// The comment on the line of what is before the gap, and the lines that continue it.
    pub trailing: Vec<TextRange>,
    /// Those that are nobody's.
    pub alone: Vec<TextRange>,
    /// Those of the row after the gap.
    pub above: Vec<TextRange>,
    /// How many of the last comments have no blank line between them and a row after the gap.
    touching: usize,
    /// The file's header, if it stands right above that row.
    header: Option<Header>,
    /// Where the syntax after it starts.
    pub end: TextSize,
}

impl Gap {
    /// The gap from `start` on, which is the end of a token or the start of the text.
    pub fn at(text: &str, start: TextSize) -> Gap {
        let opens_file = starts_file(text, start);
        let (mut gap, mut at) = (Gap::default(), usize::from(start));
        let rest = loop {
            let rest = text[at..].trim_start_matches([' ', '\t', '\r', '\n']);
            let breaks = text[at..text.len() - rest.len()].matches('\n').take(2).count();
            at = text.len() - rest.len();
            if breaks == 2 {
                gap.touching = 0;
            }
            if !rest.starts_with('#') {
                break rest;
            }
            let comment = range(at, at + first_line(rest).trim_end_matches('\r').len());
            let trails = match gap.trailing.first() {
                None => breaks == 0 && !opens_file,
                Some(first) => {
                    breaks == 1
                        && gap.alone.is_empty()
                        && column::continues(text, first.start(), comment.start())
                }
            };
            if trails { &mut gap.trailing } else { &mut gap.alone }.push(comment);
            gap.touching += 1;
            at = comment.end().into();
        };
        gap.end = TextSize::new(at as u32);
        if !starts_row(rest) {
            gap.touching = 0;
        }
        let mut first_own = gap.alone.len().saturating_sub(gap.touching);
        if opens_file && gap.touching > 0 {
            gap.header = gap.header_in(text, start, first_own);
            let run = &gap.alone[first_own..];
            first_own += match gap.header {
                Some(_) => run.len(),
                None => run.iter().rposition(|it| is_pragma(&text[*it])).map_or(0, |it| it + 1),
            };
        }
        gap.above = gap.alone.split_off(first_own);
        gap
    }

    /// Whether the comments from `first` on are the header of the file whose content starts at
    /// `start`.
    fn header_in(&self, text: &str, start: TextSize, first: usize) -> Option<Header> {
        let (earlier, run) = self.alone.split_at(first);
        // The line of the opening `---` has an end too.
        let lines_above = usize::from(text[..start.into()].ends_with('-'));
        let above = &text[TextRange::new(start, run.first()?.start())];
        let is_at_top = above.matches('\n').nth(lines_above).is_none();
        let follows_pragmas = earlier.iter().all(|it| is_pragma(&text[*it]));
        header::recognize(run.iter().map(|it| &text[*it]), first_line(&text[self.end.into()..]))
            .filter(|&it| is_at_top || it == Header::Sure && follows_pragmas)
    }

    /// The gap before the first row of the file.
    pub fn first(text: &str) -> Gap {
        let content = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        let dashes = if is_dashes(content) { 3 } else { 0 };
        Gap::at(text, TextSize::new((text.len() - content.len() + dashes) as u32))
    }

    /// The lines of the header, if it stands right above the row after the gap.
    pub(crate) fn header(&self) -> Option<&[TextRange]> {
        self.header.map(|_| &self.alone[self.alone.len() - self.touching..])
    }

    /// How many of the comments right above the row after the gap stand alone.
    pub(crate) fn touching_alone(&self) -> usize {
        self.touching.saturating_sub(self.above.len()).min(self.alone.len())
    }

    /// Where a blank line keeps a row's comment out of the header, if only the first `alone` lines
    /// of what now reads as the header are to stand alone.
    pub(crate) fn end_of_true_header(&self, text: &str, alone: usize) -> Option<TextSize> {
        let first_own = self.header()?.get(alone)?;
        (alone > 0 || self.header == Some(Header::Likely))
            .then(|| line_start(text, first_own.start()))
    }

    /// The gap that ends at `row`, where the previous row or the opening bracket ends at `start`.
    pub(crate) fn before(text: &str, mut start: TextSize, row: TextSize) -> Gap {
        loop {
            let gap = Gap::at(text, start);
            if gap.end >= row {
                return gap;
            }
            // A byte-order mark, `---`, or a mistake in a half-typed file is in between.
            let rest = &text[TextRange::new(gap.end, row)];
            let len = match rest.starts_with('\u{FEFF}') {
                true => '\u{FEFF}'.len_utf8(),
                false => rest.find([' ', '\t', '\r', '\n']).unwrap_or(rest.len()),
            };
            start = gap.end + TextSize::new(len as u32);
        }
    }
}

/// The comments that a row owns. A row is an entry, a merge, an insertion or an item.
#[derive(Debug)]
pub(crate) struct Comments {
    pub(crate) above: Vec<TextRange>,
    /// Those between its key and its first inner line, as in `key: { # why`.
    pub(crate) opening: Vec<TextRange>,
    pub(crate) trailing: Vec<TextRange>,
}

impl Comments {
    /// `previous` is where the row before it, or else the opening bracket, ends.
    pub(crate) fn of(
        text: &str,
        previous: TextSize,
        key: Option<TextRange>,
        value: TextRange,
    ) -> Comments {
        let mut opening = Vec::new();
        let mut at = key.map_or(value.start(), TextRange::end);
        while let Some(hash) = text[TextRange::new(at, value.start().max(at))].find('#') {
            let start = usize::from(at) + hash;
            let end = start + first_line(&text[start..]).trim_end_matches('\r').len();
            opening.push(range(start, end));
            at = range(start, end).end();
        }
        if text[value].starts_with(['{', '[']) {
            opening.extend(Gap::at(text, value.start() + TextSize::new(1)).trailing);
        }
        Comments {
            above: Gap::before(text, previous, key.unwrap_or(value).start()).above,
            opening,
            trailing: Gap::at(text, value.end()).trailing,
        }
    }

    /// All of them, in source order.
    pub(crate) fn all(&self) -> impl Iterator<Item = TextRange> {
        self.above.iter().chain(&self.opening).chain(&self.trailing).copied()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.all().next().is_none()
    }

    /// Their lines without the `# `.
    pub(crate) fn text(&self, text: &str) -> Option<String> {
        (!self.is_empty()).then(|| plain_text(text, self.all()))
    }
}

/// The comment of what is written at `node`: its lines, without their `# `.
pub fn comment_of(node: Node<'_>) -> Option<String> {
    let (text, parent) = (node.source().text(), node.parent()?);
    let previous = match (node.previous_sibling(), parent.parent()) {
        (Some(sibling), _) => sibling.range().end(),
        (None, None) => 0.into(),
        // `((path))` as a value is a section around its insertion.
        (None, Some(_)) if parent.value_range() == node.range() => return comment_of(parent),
        (None, Some(_)) => {
            let start = parent.value_range().start();
            start + TextSize::new(text[parent.value_range()].starts_with(['{', '[']).into())
        }
    };
    Comments::of(text, previous, node.key_range(), node.value_range()).text(text)
}

/// Where `node` ends, with all the lines of its trailing comment.
pub fn end_with_comments(node: Node<'_>) -> TextSize {
    let end = node.range().end();
    Gap::at(node.source().text(), end).trailing.last().map_or(end, |it| it.end())
}

pub(crate) fn plain_text(text: &str, comments: impl Iterator<Item = TextRange>) -> String {
    let lines = comments.map(|comment| {
        let line = text[comment][1..].trim_end_matches(BLANKS);
        line.strip_prefix(' ').unwrap_or(line)
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// Whether no more than a byte-order mark and the opening of front matter are before `offset`.
fn starts_file(text: &str, offset: TextSize) -> bool {
    matches!(&text[..offset.into()], "" | "\u{FEFF}" | "---" | "\u{FEFF}---")
}

fn starts_row(rest: &str) -> bool {
    !rest.is_empty() && !rest.starts_with(['}', ']']) && !is_dashes(rest)
}

fn is_dashes(rest: &str) -> bool {
    rest.starts_with("---") && first_line(rest).trim_end_matches(BLANKS) == "---"
}
