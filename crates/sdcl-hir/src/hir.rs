//! A file as the resolver sees it: its values in one flat array, each with its place in the text.

mod keys;
mod lower;
mod node;
mod splice;

use std::borrow::Cow;
use std::ops::Range;

use sdcl_syntax::{Diagnostic, Parse, TextRange, codes, literal};

use self::keys::Keys;
pub(crate) use self::keys::{Irregular, duplicate_key, sample_hash};
use self::lower::Lowering;
pub(crate) use self::node::Children;
pub use self::node::{Node, Reference};
pub(crate) use self::splice::Splice;
use crate::Source;

/// A lowered file. It holds ranges into its source, and decodes keys and scalars when asked.
#[derive(Debug, Clone)]
pub struct Hir {
    pub(crate) source: Source,
    /// In source order, each container before its descendants; the root is first.
    items: Vec<Item>,
    references: Vec<ReferenceData>,
    keys: Keys,
    diagnostics: Vec<Diagnostic>,
}

impl Hir {
    /// Parses and lowers in one pass, and builds no tree.
    pub fn new(source: &Source) -> Hir {
        let text = source.text();
        let (lowering, diagnostics) =
            sdcl_syntax::parse_into(text, || Lowering::new(text, 0.into(), text.len()));
        Hir::finish(source, lowering, diagnostics)
    }

    /// Lowers a tree, which must be the parse of `source`. The result equals that of [`Hir::new`].
    ///
    /// # Panics
    ///
    /// With the parse of another text, this or a later question may panic.
    pub fn from_parse(source: &Source, parse: &Parse) -> Hir {
        let mut lowering = Lowering::new(source.text(), 0.into(), source.text().len());
        sdcl_syntax::replay(parse.green(), &mut lowering);
        Hir::finish(source, lowering, parse.diagnostics().to_vec())
    }

    fn finish(source: &Source, lowering: Lowering<'_>, mut diagnostics: Vec<Diagnostic>) -> Hir {
        /// Doubling may have left half of a huge array unused. Some room is kept for edits.
        const MOST_UNUSED_ITEMS: usize = 1 << 18;
        let Lowering { mut items, mut references, mut keys, .. } = lowering;
        items.shrink_to(items.len() + MOST_UNUSED_ITEMS);
        references.shrink_to(references.len() + MOST_UNUSED_ITEMS);
        keys.sort();
        diagnostics.extend(keys.diagnostics(source.text(), &items));
        Hir { source: source.clone(), items, references, keys, diagnostics }
    }

    /// The text that it was lowered from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The parser's diagnostics, then those of duplicate keys.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether a merge has left markers in it. It then has no other fault that is worth telling.
    pub(crate) fn has_conflicts(&self) -> bool {
        self.diagnostics.first().is_some_and(|it| it.code() == codes::CONFLICT_MARKER)
    }

    /// Its root, as the first file of a resolver has it.
    pub(crate) fn root(&self) -> Node<'_> {
        Node { hir: self, id: NodeId { file: 0, index: 0 } }
    }
}

/// Whether two files were lowered from the same text to the same items.
impl PartialEq for Hir {
    fn eq(&self, other: &Hir) -> bool {
        self.source.text() == other.source.text()
            && (&self.items, &self.references, &self.keys, &self.diagnostics)
                == (&other.items, &other.references, &other.keys, &other.diagnostics)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Item {
    pub(crate) kind: NodeKind,
    /// It has no reference, duplicate key or broken value in it, at any depth.
    pub(crate) plain: bool,
    /// Its key is just what is written: no quotes, and nothing to decode.
    verbatim_key: bool,
    /// For a section, why its keys may not simply be those of its children.
    pub(crate) irregular: Irregular,
    /// It starts where the item does, and is empty if there is no key.
    pub(crate) key: TextRange,
    value: TextRange,
    parent: u32,
    /// The index after its last descendant.
    end: u32,
    /// A container's number of children, or a reference's index in `Hir::references`.
    pub(crate) payload: u32,
}

impl Item {
    #[inline(always)]
    fn key<'t>(&self, text: &'t str) -> Option<Cow<'t, str>> {
        let written = Some(self.key).filter(|it| !it.is_empty()).map(|it| &text[it])?;
        Some(if self.verbatim_key { written.into() } else { literal::decode_key(written) })
    }
}

/// The indices of the children of `items[parent]`.
#[inline]
fn children(items: &[Item], parent: u32) -> impl Iterator<Item = u32> {
    siblings(items, parent + 1..items[parent as usize].end)
}

/// The indices of the outermost items in `range`.
#[inline]
fn siblings(items: &[Item], Range { mut start, end }: Range<u32>) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let index = (start < end).then_some(start)?;
        start = items[index as usize].end;
        Some(index)
    })
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct ReferenceData {
    item: u32,
    role: Role,
    /// What stands in `.[ ]`. If there is none, it is empty and at the start of the path.
    origin: TextRange,
    path: TextRange,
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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
    /// The node of its file that so many come before.
    #[doc(hidden)]
    pub fn at(self, index: u32) -> NodeId {
        NodeId { index, ..self }
    }

    /// How many nodes of its file come before it.
    #[doc(hidden)]
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// The root of its file.
    pub fn root(self) -> NodeId {
        self.at(0)
    }
}
