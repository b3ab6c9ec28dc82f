//! Sections, lists and the root seen alike: as blocks of rows, each of which has a value.

use std::fmt;
use std::iter::successors;

use rowan::NodeOrToken;
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxElement, SyntaxToken, TextRange, TextSize};

use super::{AstNode, Block, Compound, Entry, List, Reference, Section};

impl Block {
    /// Where it is, with its brackets.
    pub fn range(&self) -> TextRange {
        self.syntax().text_range()
    }

    /// Whether it is a list.
    pub fn is_list(&self) -> bool {
        matches!(self, Block::List(_))
    }

    /// Whether it is the whole file.
    pub fn is_root(&self) -> bool {
        matches!(self, Block::SourceFile(_))
    }

    /// Whether it is a list with no line break of its own.
    #[doc(hidden)]
    pub fn is_single_line_list(&self) -> bool {
        self.is_list() && !self.syntax().green().children().any(|it| it.kind() == NEWLINE.into())
    }

    /// Itself, and then each block around it. The last is the root.
    pub fn ancestors(&self) -> impl Iterator<Item = Block> + use<> {
        self.syntax().ancestors().filter_map(Block::cast)
    }

    /// The root of its file.
    pub fn root(&self) -> Block {
        self.ancestors().last().unwrap_or_else(|| self.clone())
    }

    /// Its statements or items, in source order.
    pub fn rows(&self) -> impl Iterator<Item = Row> + use<> {
        let block = self.clone();
        self.syntax().children_with_tokens().filter_map(move |it| Row::in_block(it, &block))
    }

    /// The last of its [`rows`](Block::rows).
    pub fn last_row(&self) -> Option<Row> {
        let last = self.syntax().last_child_or_token();
        successors(last, SyntaxElement::prev_sibling_or_token)
            .find_map(|it| Row::in_block(it, self))
    }

    /// The innermost row that has the byte at `offset`, if that is in this block.
    pub fn row_at(&self, offset: TextSize) -> Option<Row> {
        let byte = self.range().contains(offset).then(|| TextRange::at(offset, 1.into()))?;
        let innermost = self.syntax().covering_element(byte);
        successors(Some(innermost), |it| it.parent().map(Into::into)).find_map(Row::cast)
    }
}

/// An entry, a merge, an insertion or an item.
///
/// ```
/// use sdcl_hir::ast::{AstNode, Block};
///
/// let root = Block::cast(sdcl_syntax::parse("(base)\nports: [80 443]\n").syntax()).unwrap();
/// let ports = root.rows().find(|row| row.key().as_deref() == Some("ports")).unwrap();
/// let items = ports.value().into_block().unwrap().rows();
/// assert_eq!(items.map(|item| item.value().to_string()).collect::<Vec<_>>(), ["80", "443"]);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Row {
    syntax: SyntaxElement,
    block: Block,
}

impl Row {
    /// The row that `element` is, if it is one. The value of an entry is none.
    pub fn cast(element: SyntaxElement) -> Option<Row> {
        let block = Block::cast(element.parent()?)?;
        Row::in_block(element, &block)
    }

    fn in_block(syntax: SyntaxElement, block: &Block) -> Option<Row> {
        (syntax.kind() == ENTRY || syntax.kind().is_value())
            .then(|| Row { syntax, block: block.clone() })
    }

    /// Its node, or the token of an item that is a scalar.
    pub fn syntax(&self) -> &SyntaxElement {
        &self.syntax
    }

    /// The section, list or root that it is in.
    pub fn block(&self) -> &Block {
        &self.block
    }

    /// Where it is, without its comments.
    pub fn range(&self) -> TextRange {
        self.syntax.text_range()
    }

    /// Itself, if it is an entry.
    pub fn entry(&self) -> Option<Entry> {
        Entry::cast(self.syntax.as_node()?.clone())
    }

    /// An entry's key, without quotes or escapes.
    pub fn key(&self) -> Option<String> {
        self.entry()?.key()
    }

    /// An entry's value, or else the row itself.
    pub fn value(&self) -> Value {
        let last = self.entry().and_then(|it| it.syntax().last_child_or_token());
        Value::of(last.unwrap_or_else(|| self.syntax.clone()))
    }

    /// Whether it is a merge or an insertion.
    pub fn is_directive(&self) -> bool {
        self.syntax.kind() == REFERENCE && !self.block.is_list()
    }

    /// Whether it is a merge.
    pub fn is_merge(&self) -> bool {
        self.is_directive() && matches!(self.value(), Value::Reference(it) if !it.keeps_key())
    }
}

/// A value as it is written. It displays as its text.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A string, a number, a boolean or `null`.
    Scalar(SyntaxToken),
    /// A section.
    Section(Section),
    /// A list.
    List(List),
    /// A reference.
    Reference(Reference),
    /// There is none that can be read. This is the last part of the entry.
    Broken(SyntaxElement),
}

impl Value {
    fn of(element: SyntaxElement) -> Value {
        match (element.as_node().cloned().and_then(Compound::cast), element) {
            (Some(Compound::Section(it)), _) => Value::Section(it),
            (Some(Compound::List(it)), _) => Value::List(it),
            (Some(Compound::Reference(it)), _) => Value::Reference(it),
            (None, NodeOrToken::Token(it)) if it.kind().is_scalar() => Value::Scalar(it),
            (None, other) => Value::Broken(other),
        }
    }

    /// Its node or token.
    pub fn syntax(&self) -> SyntaxElement {
        match self {
            Value::Scalar(it) => it.clone().into(),
            Value::Section(it) => it.syntax().clone().into(),
            Value::List(it) => it.syntax().clone().into(),
            Value::Reference(it) => it.syntax().clone().into(),
            Value::Broken(it) => it.clone(),
        }
    }

    /// Where it is.
    pub fn range(&self) -> TextRange {
        self.syntax().text_range()
    }

    /// Whether it is a section or a list.
    pub fn is_block(&self) -> bool {
        matches!(self, Value::Section(_) | Value::List(_))
    }

    /// Itself, if it is a section or a list.
    pub fn into_block(self) -> Option<Block> {
        match self {
            Value::Section(it) => Some(Block::Section(it)),
            Value::List(it) => Some(Block::List(it)),
            _ => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.syntax().fmt(f)
    }
}
