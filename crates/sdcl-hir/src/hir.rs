//! A file as the resolver sees it: its values in one flat array, each with its place in the text.

use std::borrow::Cow;

use sdcl_syntax::{Diagnostic, Parse, TextRange, literal};

use crate::lower::Lowering;
use crate::{Source, Value};

/// A lowered file. It holds ranges into its source, and decodes keys and scalars when asked.
#[derive(Debug)]
pub struct Hir {
    pub(crate) source: Source,
    /// In source order, each container before its descendants; the root is first.
    pub(crate) items: Vec<Item>,
    pub(crate) references: Vec<ReferenceData>,
    diagnostics: Vec<Diagnostic>,
}

impl Hir {
    /// Parses and lowers in one pass, and builds no tree.
    pub fn new(source: &Source) -> Hir {
        let (lowering, diagnostics) =
            sdcl_syntax::parse_into(source.text(), || Lowering::new(source.text()));
        Hir::finish(source, lowering, diagnostics)
    }

    /// Lowers a tree, which must be the parse of `source`. The result equals that of [`Hir::new`].
    pub fn from_parse(source: &Source, parse: &Parse) -> Hir {
        let mut lowering = Lowering::new(source.text());
        sdcl_syntax::replay(parse.green(), &mut lowering);
        Hir::finish(source, lowering, parse.diagnostics().to_vec())
    }

    fn finish(source: &Source, lowering: Lowering<'_>, mut diagnostics: Vec<Diagnostic>) -> Hir {
        let Lowering { items, references, mut duplicates, .. } = lowering;
        diagnostics.append(&mut duplicates);
        Hir { source: source.clone(), items, references, diagnostics }
    }

    /// The text that it was lowered from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The parser's diagnostics, then those of duplicate keys.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// Whether two files were lowered from the same text to the same items.
impl PartialEq for Hir {
    fn eq(&self, other: &Hir) -> bool {
        self.source.text() == other.source.text()
            && (&self.items, &self.references, &self.diagnostics)
                == (&other.items, &other.references, &other.diagnostics)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Item {
    pub(crate) kind: NodeKind,
    /// It has no reference, duplicate key or broken value in it, at any depth.
    pub(crate) plain: bool,
    /// Its key is just what is written: no quotes, and nothing to decode.
    pub(crate) verbatim_key: bool,
    /// Empty if it has no key.
    pub(crate) key: TextRange,
    pub(crate) value: TextRange,
    pub(crate) parent: u32,
    /// The index after its last descendant.
    pub(crate) end: u32,
    /// A container's number of children, or a reference's index in `Hir::references`.
    pub(crate) payload: u32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct ReferenceData {
    pub(crate) item: u32,
    pub(crate) role: Role,
    /// What stands in `.[ ]`; empty if there is none.
    pub(crate) origin: TextRange,
    pub(crate) path: TextRange,
}

/// What a node is, as written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A value that is missing or could not be read.
    Broken,
    /// `null`
    Null,
    /// `true` or `false`
    Bool,
    /// An integer.
    Integer,
    /// A float.
    Float,
    /// A string.
    String,
    /// A list.
    List,
    /// A section or the root. A `((path))` that stands as a value is a section too, with that
    /// insertion as its one child.
    Section,
    /// A reference of any [`Role`] and [`Origin`].
    Reference,
}

impl NodeKind {
    /// The kind as a message names it, such as "a list". A reference that has been followed to its
    /// end is a variable.
    pub(crate) fn describe(self) -> &'static str {
        match self {
            NodeKind::Broken => "broken",
            NodeKind::Null => "null",
            NodeKind::Bool => "a boolean",
            NodeKind::Integer | NodeKind::Float => "a number",
            NodeKind::String => "a string",
            NodeKind::List => "a list",
            NodeKind::Section => "a section",
            NodeKind::Reference => "a variable's text",
        }
    }
}

/// What a reference does with its target.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// `key (path)`, or an item: stands for it.
    Value,
    /// `(path)` alone on a line: adds its keys.
    Merge,
    /// `((path))`: adds it under its own key.
    Insertion,
}

/// Where a reference's path starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin<'h> {
    /// At the root of its own file.
    Local,
    /// In the environment.
    Env,
    /// At the root of the file of this name.
    File(&'h str),
}

/// Names a node of one of a [`Resolver`](crate::Resolver)'s files. Ids of one file are in source order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId {
    pub(crate) file: u32,
    pub(crate) index: u32,
}

impl NodeId {
    pub(crate) fn at(self, index: u32) -> NodeId {
        NodeId { index, ..self }
    }

    /// The root of its file.
    pub fn root(self) -> NodeId {
        self.at(0)
    }
}

/// Something written in a file: an entry, an item, a merge, an insertion, or the root.
#[derive(Debug, Clone, Copy)]
pub struct Node<'h> {
    pub(crate) hir: &'h Hir,
    pub(crate) id: NodeId,
}

impl<'h> Node<'h> {
    #[inline]
    pub(crate) fn item(self) -> &'h Item {
        &self.hir.items[self.id.index as usize]
    }

    #[inline]
    fn at(self, index: u32) -> Node<'h> {
        Node { id: self.id.at(index), ..self }
    }

    /// Its name in its resolver.
    #[inline]
    pub fn id(self) -> NodeId {
        self.id
    }

    /// What its value is, as written.
    #[inline]
    pub fn kind(self) -> NodeKind {
        self.item().kind
    }

    /// Its file.
    pub fn source(self) -> &'h Source {
        &self.hir.source
    }

    /// An entry's key.
    #[inline]
    pub fn key(self) -> Option<Cow<'h, str>> {
        let written = &self.hir.source.text()[self.key_range()?];
        Some(if self.item().verbatim_key { written.into() } else { literal::decode_key(written) })
    }

    /// Where an entry's key is.
    #[inline]
    pub fn key_range(self) -> Option<TextRange> {
        Some(self.item().key).filter(|range| !range.is_empty())
    }

    /// Where its value is.
    pub fn value_range(self) -> TextRange {
        self.item().value
    }

    /// Where it is, key and value.
    pub fn range(self) -> TextRange {
        self.key_range().map_or(self.value_range(), |key| key.cover(self.value_range()))
    }

    /// The section or list that it is written in.
    pub fn parent(self) -> Option<Node<'h>> {
        (self.id.index > 0).then(|| self.at(self.item().parent))
    }

    /// What is written directly in this section or list.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'h>> + use<'h> {
        let (mut next, end) = (self.id.index + 1, self.item().end);
        std::iter::from_fn(move || {
            let child = (next < end).then(|| self.at(next))?;
            next = child.item().end;
            Some(child)
        })
    }

    /// Itself, and everything written in it at any depth, in source order.
    pub fn descendants(self) -> impl Iterator<Item = Node<'h>> + use<'h> {
        (self.id.index..self.item().end).map(move |index| self.at(index))
    }

    /// Whether `other` is this node, or is written in it at any depth.
    pub fn contains(self, other: NodeId) -> bool {
        other.file == self.id.file && (self.id.index..self.item().end).contains(&other.index)
    }

    /// The innermost node of this one whose range holds `offset`, or ends there.
    pub fn innermost_at(self, offset: sdcl_syntax::TextSize) -> Node<'h> {
        let items = &self.hir.items[self.id.index as usize + 1..self.item().end as usize];
        let start =
            |item: &Item| if item.key.is_empty() { item.value.start() } else { item.key.start() };
        let last_begun =
            self.at(self.id.index + items.partition_point(|item| start(item) <= offset) as u32);
        let mut around = std::iter::successors(Some(last_begun), |node| node.parent());
        around
            .find(|node| node.id == self.id || node.range().contains_inclusive(offset))
            .unwrap_or(self)
    }

    /// Its value, if it is a string, a number, a boolean or null.
    #[inline]
    pub fn scalar(self) -> Option<Value> {
        let text = &self.hir.source.text()[self.item().value];
        match self.kind() {
            NodeKind::Null => Some(Value::Null),
            NodeKind::Bool => Some(Value::Bool(text.starts_with('t'))),
            NodeKind::Integer => literal::decode_integer(text).map(Value::Integer),
            NodeKind::Float => literal::decode_float(text).map(Value::Float),
            NodeKind::String => Some(Value::String(literal::decode_string(text).into_owned())),
            _ => None,
        }
    }

    /// Its parts, if it is a reference.
    #[inline]
    pub fn reference(self) -> Option<Reference<'h>> {
        (self.kind() == NodeKind::Reference).then(|| Reference {
            text: self.hir.source.text(),
            data: &self.hir.references[self.item().payload as usize],
        })
    }

    /// Every reference of its file, in source order.
    pub fn references_in_file(self) -> impl Iterator<Item = Node<'h>> + use<'h> {
        self.hir.references.iter().map(move |reference| self.at(reference.item))
    }
}

/// The parts of a reference.
#[derive(Debug, Clone, Copy)]
pub struct Reference<'h> {
    text: &'h str,
    data: &'h ReferenceData,
}

impl<'h> Reference<'h> {
    /// What it does with its target.
    pub fn role(self) -> Role {
        self.data.role
    }

    /// Where its path starts.
    pub fn origin(self) -> Origin<'h> {
        match &self.text[self.data.origin] {
            "" => Origin::Local,
            "env" => Origin::Env,
            name => Origin::File(name),
        }
    }

    /// Where `env` or the file's name is written.
    pub fn origin_range(self) -> Option<TextRange> {
        Some(self.data.origin).filter(|range| !range.is_empty())
    }

    /// Its path, or its variable's name.
    pub fn path(self) -> Cow<'h, str> {
        literal::decode_key(&self.text[self.data.path])
    }

    /// Where its path is written.
    pub fn path_range(self) -> TextRange {
        self.data.path
    }
}
