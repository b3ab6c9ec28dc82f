//! Views of the items of a lowered file.

use std::borrow::Cow;
use std::fmt;

use sdcl_syntax::{TextRange, literal};

use super::keys::WIDEST_UNINDEXED;
use super::{Hir, Irregular, Item, NodeId, NodeKind, Origin, ReferenceData, Role};
use crate::{Source, Value};

/// Something written in a file: an entry, an item, a merge, an insertion, or the root.
#[derive(Clone, Copy)]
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
    pub(crate) fn at(self, index: u32) -> Node<'h> {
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
    #[inline(always)]
    pub fn key(self) -> Option<Cow<'h, str>> {
        self.item().key(self.hir.source.text())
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

    /// Its value, as it is spelled.
    #[doc(hidden)]
    #[inline]
    pub fn value_text(self) -> &'h str {
        &self.hir.source.text()[self.item().value]
    }

    /// Where it is, key and value.
    pub fn range(self) -> TextRange {
        self.key_range().map_or(self.value_range(), |key| key.cover(self.value_range()))
    }

    /// The section or list that it is written in.
    pub fn parent(self) -> Option<Node<'h>> {
        (self.id.index > 0).then(|| self.at(self.item().parent))
    }

    /// What is written just before it in the same section or list.
    #[doc(hidden)]
    pub fn previous_sibling(self) -> Option<Node<'h>> {
        let parent = self.parent()?.id;
        let before = std::iter::successors(Some(self.at(self.id.index - 1)), |it| it.parent());
        before.take_while(|it| it.id != parent).last()
    }

    /// What is written directly in this section or list.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'h>> + use<'h> {
        Children::of(self)
    }

    /// Whether its text alone gives its value: it has no reference and no error at any depth.
    #[doc(hidden)]
    #[inline]
    pub fn is_plain(self) -> bool {
        self.item().plain
    }

    /// Whether an entry or insertion of this section may have the key of another.
    #[doc(hidden)]
    pub fn may_repeat_key(self) -> bool {
        self.item().irregular != Irregular::default()
    }

    /// The entries of a section, with their keys. Of several with one key, only the first counts.
    pub(crate) fn entries(self) -> impl Iterator<Item = (Cow<'h, str>, Node<'h>)> + use<'h> {
        let has_duplicates = self.item().irregular.has(Irregular::DUPLICATES);
        let all = self.children().filter_map(|it| Some((it.key()?, it)));
        all.filter(move |(key, it)| !has_duplicates || self.entry(key) == Some(it.id))
    }

    /// The first entry of a section that has `key`.
    #[inline]
    pub(crate) fn entry(self, key: &str) -> Option<NodeId> {
        let has_key = |it: &Node<'_>| {
            let item = it.item();
            (usize::from(item.key.len()) == key.len() || !item.verbatim_key)
                && it.key().is_some_and(|it| it == key)
        };
        let found = match self.item().payload {
            ..=WIDEST_UNINDEXED => self.children().find(has_key),
            _ => self
                .hir
                .keys
                .index_of(self.id.index)?
                .candidates(key)
                .map(|it| self.at(it))
                .find(has_key),
        };
        found.map(Node::id)
    }

    /// The lengths of those keys of a section that have a dot.
    pub(crate) fn dotted_key_lengths(self) -> Cow<'h, [usize]> {
        match self.hir.keys.index_of(self.id.index) {
            Some(index) => index.dotted_lengths.as_slice().into(),
            None => {
                let keys = self.children().filter_map(Node::key);
                keys.filter(|it| it.bytes().any(|it| it == b'.')).map(|it| it.len()).collect()
            }
        }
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
        let last_begun = self
            .at(self.id.index + items.partition_point(|item| item.key.start() <= offset) as u32);
        let mut around = std::iter::successors(Some(last_begun), |node| node.parent());
        around
            .find(|node| node.id == self.id || node.range().contains_inclusive(offset))
            .unwrap_or(self)
    }

    /// Its value, if it is a string, a number, a boolean or null.
    pub fn scalar(self) -> Option<Value> {
        self.with_scalar(|value| value)
    }

    /// Inlined, `take` writes each kind of scalar straight to its place.
    #[doc(hidden)]
    #[inline(always)]
    pub fn with_scalar<T>(self, take: impl FnOnce(Value) -> T) -> Option<T> {
        let text = || self.value_text();
        Some(match self.kind() {
            NodeKind::Null => take(Value::Null),
            NodeKind::Bool => take(Value::Bool(text().starts_with('t'))),
            NodeKind::Integer => take(Value::Integer(literal::decode_integer(text())?)),
            NodeKind::Float => take(Value::Float(literal::decode_float(text())?)),
            NodeKind::String => take(Value::String(literal::decode_string(text()).into_owned())),
            _ => return None,
        })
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

/// What is written directly in a section or a list.
#[derive(Debug, Clone)]
pub(crate) struct Children<'h> {
    next: Node<'h>,
    end: u32,
}

impl<'h> Children<'h> {
    #[inline]
    pub(crate) fn of(parent: Node<'h>) -> Children<'h> {
        Children { next: parent.at(parent.id.index + 1), end: parent.item().end }
    }
}

impl<'h> Iterator for Children<'h> {
    type Item = Node<'h>;

    #[inline]
    fn next(&mut self) -> Option<Node<'h>> {
        let child = Some(self.next).filter(|it| it.id.index < self.end)?;
        self.next = child.at(child.item().end);
        Some(child)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.range())
    }
}

/// The parts of a reference.
#[derive(Clone, Copy)]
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

impl fmt::Debug for Reference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reference")
            .field("role", &self.role())
            .field("origin", &self.origin())
            .field("path", &self.path())
            .finish()
    }
}
