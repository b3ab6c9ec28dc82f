//! Cuts a section, a list or the root into the pieces that are merged.

use sdcl_edit::Gap;
use sdcl_edit::lines::next_line;
use sdcl_hir::toolkit::push;
use sdcl_hir::{Node, NodeKind};
use sdcl_syntax::{TextRange, TextSize};

use crate::item::Item;
use crate::prose::{Frame, comments, comments_in};

#[derive(Default)]
pub(super) struct Block<'t> {
    /// What follows the opening bracket on its line.
    pub(super) opening: &'t str,
    pieces: Vec<Piece<'t>>,
    /// The lead and the rest of every row, if the block has been laid out anew.
    row_layout: Option<(Lead<'t>, &'t str)>,
    /// What stands before the closing bracket.
    pub(super) closing: Lead<'t>,
}

/// An [`Element`] as it is stored. A block may have millions, so a row holds offsets and not texts.
#[derive(Clone, Copy)]
enum Piece<'t> {
    Row { node: Node<'t>, above: TextRange, starts_line: bool, end: TextSize },
    Comment(&'t str),
    Blank(&'t str),
}

#[derive(Clone, Copy)]
pub(super) enum Element<'t> {
    Row(Row<'t>),
    /// A run of comment lines that stand alone.
    Comment(&'t str),
    /// A run of blank lines.
    Blank(&'t str),
}

#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    pub(super) node: Node<'t>,
    /// Its own comment lines.
    pub(super) above: &'t str,
    pub(super) lead: Lead<'t>,
    /// Its trailing comment and its line ending. It is empty if something follows on the line.
    pub(super) rest: &'t str,
}

/// The blanks before a row or a bracket.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Lead<'t> {
    pub(super) blanks: &'t str,
    pub(super) starts_line: bool,
}

const SPACE: Lead<'static> = Lead { blanks: " ", starts_line: false };

impl<'t> Block<'t> {
    /// The text of `node` must end with a line break.
    pub(super) fn of(node: Node<'t>) -> Block<'t> {
        let (text, is_root) = (node.source().text(), node.parent().is_none());
        let inside = match node.value_range() {
            _ if is_root => Frame::of(node).rows,
            // `((path))` as a value is a section with no brackets.
            range if node.value_text().ends_with(')') => range,
            range => {
                TextRange::new(range.start() + TextSize::new(1), range.end() - TextSize::new(1))
            }
        };
        let (mut block, mut start) = (Block::default(), inside.start());
        block.pieces.reserve_exact(node.children().count());
        for row in node.children().map(Some).chain([None]) {
            let end = row.map_or(inside.end(), |it| it.range().start());
            let opens_file = is_root && start == inside.start() && block.pieces.is_empty();
            let above = block.add_gap(text, TextRange::new(start, end), opens_file);
            let (starts_line, mut above) =
                (above.is_some(), above.unwrap_or(TextRange::empty(start)));
            let lead = Lead { blanks: &text[TextRange::new(above.end(), end)], starts_line };
            let Some(node) = row else {
                block.closing = lead;
                break;
            };
            if block.pieces.is_empty() && !starts_line {
                (block.opening, above) = (lead.blanks, TextRange::empty(end));
            }
            start = node.range().end();
            push(&mut block.pieces, Piece::Row { node, above, starts_line, end: start });
        }
        block
    }

    /// Hands out the parts of `range`. If what follows it starts a line, returns the comment lines
    /// that belong to that.
    fn add_gap(&mut self, text: &'t str, range: TextRange, opens_file: bool) -> Option<TextRange> {
        let last_line = start_of_last_line(text, range).or(opens_file.then_some(range.start()))?;
        let gap = match text[range].contains('#') {
            true if opens_file => Gap::first(text),
            true => Gap::at(text, range.start()),
            false => Gap::default(),
        };
        let mut start = range.start();
        if !opens_file {
            start = next_line(text, gap.trailing.last().map_or(start, |it| it.end()));
            match self.pieces.last_mut() {
                Some(Piece::Row { end, .. }) => *end = start,
                _ => self.opening = &text[TextRange::new(range.start(), start)],
            }
        }
        let above = gap.above.first().map_or(last_line, |it| {
            start_of_last_line(text, TextRange::new(start, it.start())).unwrap_or(start)
        });
        self.add_lone_lines(&text[TextRange::new(start, above)]);
        Some(TextRange::new(above, last_line))
    }

    fn add_lone_lines(&mut self, mut text: &'t str) {
        while let Some(first) = text.split_inclusive('\n').next() {
            let is_comment = first.contains('#');
            let alike = text.split_inclusive('\n').take_while(|it| it.contains('#') == is_comment);
            let (run, rest) = text.split_at(alike.map(str::len).sum());
            push(
                &mut self.pieces,
                if is_comment { Piece::Comment(run) } else { Piece::Blank(run) },
            );
            text = rest;
        }
    }

    /// How many elements it has.
    pub(super) fn len(&self) -> usize {
        self.pieces.len()
    }

    #[inline]
    pub(super) fn element(&self, at: usize) -> Element<'t> {
        let (node, above, starts_line, end) = match self.pieces[at] {
            Piece::Row { node, above, starts_line, end } => (node, above, starts_line, end),
            Piece::Comment(lines) => return Element::Comment(lines),
            Piece::Blank(lines) => return Element::Blank(lines),
        };
        let (text, range) = (node.source().text(), node.range());
        let (lead, rest) = self.row_layout.unwrap_or_else(|| {
            let lead = match &text[TextRange::new(above.end(), range.start())] {
                // Only in their own text are two items sure to need no blank between them.
                "" if !starts_line => SPACE,
                blanks => Lead { blanks, starts_line },
            };
            (lead, &text[TextRange::new(range.end(), end)])
        });
        Element::Row(Row { node, above: &text[above], lead, rest })
    }

    pub(super) fn elements(&self) -> impl DoubleEndedIterator<Item = Element<'t>> + Clone {
        (0..self.len()).map(|at| self.element(at))
    }

    /// The node of an element, if that is a row.
    pub(super) fn node(&self, at: usize) -> Option<Node<'t>> {
        if let Piece::Row { node, .. } = self.pieces[at] { Some(node) } else { None }
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        (0..self.len()).filter_map(|at| self.node(at))
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'t>> {
        self.elements().filter_map(Element::row)
    }

    pub(super) fn is_one_line(&self) -> bool {
        !self.closing.starts_line && self.rows().all(|it| !it.lead.starts_line)
    }

    /// Whether it has no comment, and no row that needs a line of its own.
    pub(super) fn fits_one_line(&self) -> bool {
        let fits = |it: Element<'_>| match it {
            Element::Row(row) => {
                let value = row.node.value_text();
                row.own_comments().next().is_none()
                    && !value.starts_with('{')
                    && !value.contains('\n')
            }
            Element::Comment(_) => false,
            Element::Blank(_) => true,
        };
        self.is_one_line() || !self.opening.contains('#') && self.elements().all(fits)
    }

    pub(super) fn put_on_one_line(&mut self) {
        self.pieces.retain(|it| matches!(it, Piece::Row { .. }));
        self.lay_out(SPACE, Lead::default(), "");
    }

    /// Gives each row `lead`, and ends it with `line_ending`.
    pub(super) fn lay_out(&mut self, lead: Lead<'t>, closing: Lead<'t>, line_ending: &'t str) {
        (self.opening, self.closing) = (line_ending, closing);
        self.row_layout = Some((lead, line_ending));
    }
}

fn start_of_last_line(text: &str, range: TextRange) -> Option<TextSize> {
    text[range].rfind('\n').map(|at| range.start() + TextSize::new(at as u32 + 1))
}

impl<'t> Element<'t> {
    pub(super) fn row(self) -> Option<Row<'t>> {
        if let Element::Row(row) = self { Some(row) } else { None }
    }

    pub(super) fn is_blank(self) -> bool {
        matches!(self, Element::Blank(_))
    }

    /// Its lines, or for a row the comment lines above it.
    pub(super) fn lines(self) -> &'t str {
        match self {
            Element::Row(Row { above: lines, .. })
            | Element::Comment(lines)
            | Element::Blank(lines) => lines,
        }
    }
}

impl<'t> Row<'t> {
    /// Its key, and all up to its value.
    pub(super) fn head(&self) -> &'t str {
        let range = TextRange::new(self.node.range().start(), self.node.value_range().start());
        &self.node.source().text()[range]
    }

    /// Its head, without the key.
    pub(super) fn separator(&self) -> &'t str {
        &self.head()[self.node.key_range().map_or(0, |it| it.len().into())..]
    }

    /// The comments above it and after it.
    pub(super) fn own_comments(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        comments(self.above).chain(comments(self.rest))
    }

    /// All of its text.
    pub(super) fn spelling(&self) -> (Lead<'t>, [&'t str; 4]) {
        (self.lead, [self.above, self.head(), self.node.value_text(), self.rest])
    }

    /// Whether a comment after its value would change where that ends.
    pub(super) fn must_end_line(&self) -> bool {
        let value = self.node.value_text();
        self.node.kind() == NodeKind::String && (value.contains('\n') || value.ends_with("\\\""))
    }
}

/// Whether two rows differ in nothing but layout and the comments around them.
pub(super) fn have_one_content(one: Node<'_>, other: Node<'_>) -> bool {
    one.source().text()[one.range()] == other.source().text()[other.range()]
        || Item::Written(one).equals(Item::Written(other)) && comments_in(one) == comments_in(other)
}
