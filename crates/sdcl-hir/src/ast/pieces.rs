//! Typed views for those who go through a whole file, such as the formatter.
//!
//! The other views can go to a parent or a sibling, for which rowan allocates at every step. These
//! only go down, and allocate nothing.

use rowan::{Children, GreenNodeData, NodeOrToken};
use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{Parse, TextRange, TextSize};

/// What a file, a block, an entry or a reference is made of: each piece with its range.
#[derive(Debug, Clone, Copy)]
pub struct Pieces<'t> {
    node: &'t GreenNodeData,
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

impl<'t> Pieces<'t> {
    /// Those of a whole file.
    pub fn of(parse: &'t Parse) -> Pieces<'t> {
        Pieces { node: parse.green(), start: 0.into() }
    }
}

impl<'t> IntoIterator for Pieces<'t> {
    type Item = (Piece<'t>, TextRange);
    type IntoIter = Iter<'t>;

    #[inline]
    fn into_iter(self) -> Iter<'t> {
        Iter { children: self.node.children(), start: self.start }
    }
}

#[derive(Debug)]
pub struct Iter<'t> {
    children: Children<'t>,
    start: TextSize,
}

impl<'t> Iterator for Iter<'t> {
    type Item = (Piece<'t>, TextRange);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let child = self.children.next()?;
        let range = TextRange::at(self.start, child.text_len());
        self.start = range.end();
        let piece = match (child, SyntaxKind::from_raw(child.kind())) {
            (NodeOrToken::Node(node), kind) => {
                let pieces = Pieces { node, start: range.start() };
                match kind {
                    ENTRY => Piece::Entry(pieces),
                    LIST => Piece::List(pieces),
                    REFERENCE => Piece::Reference(pieces),
                    _ => Piece::Section(pieces),
                }
            }
            (_, BARE_KEY | QUOTED_KEY) => Piece::Key,
            (_, STRING) => Piece::String,
            (_, INTEGER | FLOAT) => Piece::Number,
            (_, TRUE_KW | FALSE_KW | NULL_KW) => Piece::Keyword,
            (_, ENV_KW) => Piece::Env,
            (_, FILE_NAME) => Piece::FileName,
            (_, PATH) => Piece::Path,
            (_, WHITESPACE) => Piece::Whitespace,
            (_, NEWLINE) => Piece::Newline,
            (_, COMMENT) => Piece::Comment,
            (_, BOM) => Piece::Bom,
            (_, DASHES) => Piece::Dashes,
            (_, BODY) => Piece::Body,
            (_, ERROR) => Piece::Error,
            _ => Piece::Punctuation,
        };
        Some((piece, range))
    }
}
