//! The tree as writers see it, with aliases and merges expanded.

use sdcl_hir::Value;

use super::{Id, Kind, Node, Remark, Tree};
use crate::{Format, number, tag};

/// A node at one of the places where its value appears.
#[derive(Clone, Copy)]
pub(crate) struct View<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) id: Id,
    /// It is written elsewhere, and its comments stay there.
    is_copy: bool,
}

/// What a list or a section holds.
pub(crate) struct Block<'t> {
    pub(crate) entries: Vec<Entry<'t>>,
    pub(crate) end: Vec<&'t Remark>,
}

/// An entry or an item, with the lines above it.
pub(crate) struct Entry<'t> {
    pub(crate) above: Vec<&'t Remark>,
    pub(crate) view: View<'t>,
}

impl Tree {
    pub(crate) fn root(&self) -> View<'_> {
        self.view(self.root)
    }

    pub(crate) fn view(&self, id: Id) -> View<'_> {
        View { tree: self, id, is_copy: false }
    }
}

impl<'t> View<'t> {
    pub(crate) fn node(self) -> &'t Node {
        &self.tree[self.id]
    }

    pub(crate) fn key(self) -> Option<&'t str> {
        self.node().key.as_deref()
    }

    /// Never an alias.
    pub(crate) fn kind(self) -> &'t Kind {
        &self.tree[self.tree.target(self.id)].kind
    }

    pub(crate) fn is_section(self) -> bool {
        matches!(self.kind(), Kind::Section)
    }

    pub(crate) fn has_members(self) -> bool {
        self.members().next().is_some()
    }

    /// Its one entry, if it is a section with just that, whose key spells a tag of YAML.
    pub(crate) fn tag_entry(self) -> Option<View<'t>> {
        let mut members = self.members();
        members.next().filter(|it| it.key().is_some_and(tag::is_tag) && members.next().is_none())
    }

    /// Its child `id`, which an alias or a merge may have brought.
    pub(crate) fn child(self, id: Id) -> View<'t> {
        View { id, is_copy: self.is_copy || self.tree[id].parent != self.id, ..self }
    }

    /// Its entries, items and merges.
    pub(crate) fn children(self) -> impl Iterator<Item = View<'t>> {
        self.tree[self.tree.target(self.id)].children.iter().map(move |&id| self.child(id))
    }

    /// The entries or items of its value.
    pub(crate) fn members(self) -> impl Iterator<Item = View<'t>> {
        self.tree.members(self.tree.target(self.id)).map(move |id| self.child(id))
    }

    pub(crate) fn above(self) -> &'t [Remark] {
        if self.is_copy { &[] } else { self.node().extras.as_ref().map_or(&[], |it| &it.above) }
    }

    pub(crate) fn end(self) -> &'t [Remark] {
        if self.is_copy { &[] } else { self.node().extras.as_ref().map_or(&[], |it| &it.end) }
    }

    /// Its members with their remarks. Those of a merge go to the first key that it brings, or else
    /// stand alone.
    pub(crate) fn block(self) -> Block<'t> {
        let (mut entries, mut remarks) =
            (Vec::with_capacity(self.children().size_hint().0), Vec::new());
        for child in self.children() {
            remarks.extend(child.above());
            let count = entries.len();
            let merged = child.node().merged().iter().flat_map(|it| it.members.iter().copied());
            for id in merged.chain((!self.tree.is_merge(child.id)).then_some(child.id)) {
                entries.push(Entry { above: std::mem::take(&mut remarks), view: self.child(id) });
            }
            if entries.len() == count && !remarks.is_empty() {
                remarks.push(&Remark::Blank);
            }
        }
        remarks.extend(self.end());
        Block { entries, end: remarks }
    }

    /// Adds every comment inside it, at any depth.
    pub(crate) fn collect_comments(self, comments: &mut Vec<&'t Remark>) {
        let is_comment = |remark: &&Remark| **remark != Remark::Blank;
        for child in self.children().filter(|child| !child.is_copy) {
            comments.extend(child.above().iter().filter(is_comment));
            child.collect_comments(comments);
        }
        comments.extend(self.end().iter().filter(is_comment));
    }

    /// Its text, if it is a string or a date.
    pub(crate) fn text(self) -> Option<&'t str> {
        match self.kind() {
            Kind::Scalar(Value::String(text)) | Kind::Date(text) => Some(text),
            _ => None,
        }
    }

    /// A number as `format` spells it. Any other scalar, or an empty list or section, as JSON does.
    pub(crate) fn spell(self, format: Format) -> String {
        match self.kind() {
            Kind::Number(number) => number.spell(format),
            Kind::Scalar(value) => number::spell(value, format),
            _ => self.to_value().to_string(),
        }
    }

    pub(crate) fn to_value(self) -> Value {
        match self.kind() {
            Kind::Scalar(value) => value.clone(),
            Kind::Date(text) | Kind::Variable(text) => Value::String(text.clone()),
            Kind::Number(number) => number.value.clone(),
            Kind::List => Value::Array(self.members().map(View::to_value).collect()),
            Kind::Section | Kind::Alias(_) => Value::Object(
                self.members().map(|it| (it.key().unwrap_or_default(), it.to_value())).collect(),
            ),
        }
    }
}
