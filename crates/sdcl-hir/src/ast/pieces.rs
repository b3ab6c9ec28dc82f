//! Typed views for those who go through a whole file, such as the formatter.
//!
//! The other views can go to a parent or a sibling, for which rowan allocates at every step. These
//! only go down, so their tree can be one array, which the parser fills without building rowan's.

use rowan::{GreenNodeData, NodeOrToken};
use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{Diagnostic, Parse, Sink, TextRange, TextSize};

/// A syntax tree in source order, each node before its descendants.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct FlatTree {
    elements: Vec<Element>,
    /// The nodes that have begun and not ended.
    open: Vec<usize>,
    text_len: TextSize,
}

#[derive(Debug, PartialEq, Eq)]
struct Element {
    kind: SyntaxKind,
    end: TextSize,
    descendants: usize,
}

/// What a file, a block, an entry or a reference is made of: each piece with its range.
#[derive(Debug, Clone, Copy)]
pub struct Pieces<'t> {
    elements: &'t [Element],
    start: TextSize,
}

/// A node with its pieces, or a token, whose text is that of its range.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs, reason = "`sdcl.ungram` describes each")]
pub enum Piece<'t> {
    Entry(Pieces<'t>),
    Section(Pieces<'t>),
    List(Pieces<'t>),
    Reference(Pieces<'t>),
    Key,
    String,
    Number,
    /// `true`, `false` or `null`.
    Keyword,
    Env,
    FileName,
    Path,
    /// A bracket, a colon or a dot.
    Punctuation,
    Whitespace,
    Newline,
    Comment,
    Bom,
    Dashes,
    Body,
    Error,
}

impl FlatTree {
    /// The tree of `text`, and its diagnostics.
    pub fn new(text: &str) -> (FlatTree, Vec<Diagnostic>) {
        /// So that the array seldom has to grow, even for short lines.
        const BYTES_PER_ELEMENT: usize = 3;
        /// A long text may be a few tokens, as Markdown's body is one.
        const MOST_RESERVED: usize = 1 << 20;
        let elements = || Vec::with_capacity((text.len() / BYTES_PER_ELEMENT).min(MOST_RESERVED));
        sdcl_syntax::parse_into(text, || FlatTree { elements: elements(), ..FlatTree::default() })
    }

    /// The tree of `parse`. It equals that of [`FlatTree::new`].
    pub fn from_parse(parse: &Parse) -> FlatTree {
        FlatTree::within(parse, TextRange::up_to(parse.green().text_len()))
    }

    /// The same, but the nodes that don't touch `range` are left without pieces.
    pub fn within(parse: &Parse, range: TextRange) -> FlatTree {
        let mut tree = FlatTree::default();
        tree.add(parse.green(), range);
        tree
    }

    /// Those of the whole file.
    pub fn pieces(&self) -> Pieces<'_> {
        Pieces { elements: self.elements.get(1..).unwrap_or_default(), start: 0.into() }
    }

    fn add(&mut self, node: &GreenNodeData, within: TextRange) {
        let range = TextRange::at(self.text_len, node.text_len());
        self.start(SyntaxKind::from_raw(node.kind()));
        if range.intersect(within).is_some() {
            for child in node.children() {
                match child {
                    NodeOrToken::Node(it) => self.add(it, within),
                    NodeOrToken::Token(it) => {
                        self.token(SyntaxKind::from_raw(it.kind()), it.text())
                    }
                }
            }
        }
        self.text_len = range.end();
        self.finish();
    }
}

impl Sink for FlatTree {
    #[inline]
    fn start(&mut self, kind: SyntaxKind) {
        self.open.push(self.elements.len());
        self.token(kind, "");
    }

    #[inline]
    fn token(&mut self, kind: SyntaxKind, text: &str) {
        self.text_len += TextSize::of(text);
        self.elements.push(Element { kind, end: self.text_len, descendants: 0 });
    }

    #[inline]
    fn finish(&mut self) {
        if let Some(index) = self.open.pop() {
            self.elements[index].descendants = self.elements.len() - index - 1;
            self.elements[index].end = self.text_len;
        }
    }
}

impl<'t> IntoIterator for Pieces<'t> {
    type Item = (Piece<'t>, TextRange);
    type IntoIter = Iter<'t>;

    #[inline]
    fn into_iter(self) -> Iter<'t> {
        Iter { rest: self }
    }
}

#[derive(Debug)]
pub struct Iter<'t> {
    rest: Pieces<'t>,
}

impl<'t> Iterator for Iter<'t> {
    type Item = (Piece<'t>, TextRange);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (element, later) = self.rest.elements.split_first()?;
        let (descendants, later) = later.split_at(element.descendants);
        let range = TextRange::new(self.rest.start, element.end);
        let pieces = Pieces { elements: descendants, start: range.start() };
        self.rest = Pieces { elements: later, start: range.end() };
        let piece = match element.kind {
            ENTRY => Piece::Entry(pieces),
            SECTION => Piece::Section(pieces),
            LIST => Piece::List(pieces),
            REFERENCE => Piece::Reference(pieces),
            BARE_KEY | QUOTED_KEY => Piece::Key,
            STRING => Piece::String,
            INTEGER | FLOAT => Piece::Number,
            TRUE_KW | FALSE_KW | NULL_KW => Piece::Keyword,
            ENV_KW => Piece::Env,
            FILE_NAME => Piece::FileName,
            PATH => Piece::Path,
            WHITESPACE => Piece::Whitespace,
            NEWLINE => Piece::Newline,
            COMMENT => Piece::Comment,
            BOM => Piece::Bom,
            DASHES => Piece::Dashes,
            BODY => Piece::Body,
            ERROR => Piece::Error,
            _ => Piece::Punctuation,
        };
        Some((piece, range))
    }
}
