//! The one walker of final values. Evaluation, JSON, serde, schemas, conversions and edits all see a
//! document through it, with its references followed and its merges done.

mod evaluate;
mod json;
pub(crate) mod tree;

use std::borrow::Cow;

pub use self::json::Json;
use crate::hir::{Children, Irregular};
use crate::resolve::Slot;
use crate::{Node, NodeId, NodeKind, Resolver};

/// An entry, an item or the root, standing for the value that it leads to.
///
/// A walk through it always ends, since a value that would contain itself is [`Content::Unknown`].
/// Only [within the limits](Resolver::is_within_limits) does it end soon.
#[derive(Debug, Clone, Copy)]
pub struct View<'r> {
    resolver: &'r Resolver,
    site: Node<'r>,
    merge: Option<NodeId>,
}

/// What a [`View`] leads to.
#[derive(Debug)]
pub enum Content<'r> {
    /// A string, a number, a boolean or null, which is written there.
    Scalar(Node<'r>),
    /// The reference that names an environment variable.
    Variable(Node<'r>),
    /// A list.
    List(Items<'r>),
    /// A section.
    Section(Entries<'r>),
    /// An error hides it.
    Unknown,
}

impl Resolver {
    /// [Checks](Resolver::check) `id`, and shows as much of its value as is known.
    #[doc(hidden)]
    pub fn view(&mut self, id: NodeId) -> View<'_> {
        self.check(id);
        self.view_checked(id)
    }

    /// The same for a node that a check has reached.
    #[doc(hidden)]
    pub fn view_checked(&self, id: NodeId) -> View<'_> {
        View { resolver: self, site: self.node(id), merge: None }
    }
}

impl<'r> View<'r> {
    /// The entry, insertion or item.
    #[inline]
    pub fn site(self) -> Node<'r> {
        self.site
    }

    /// The view of another node, which a check has reached too.
    pub fn at(self, id: NodeId) -> View<'r> {
        self.resolver.view_checked(id)
    }

    /// The merge that brought it into the section that it was reached by.
    pub fn merge(self) -> Option<Node<'r>> {
        self.merge.map(|it| self.resolver.node(it))
    }

    /// Whether a reference or a merge stands between that section or list and the value.
    pub fn is_borrowed(self) -> bool {
        self.merge.is_some() || self.site.kind() == NodeKind::Reference
    }

    /// Where the value is written.
    #[inline(always)]
    pub fn end(self) -> Option<Node<'r>> {
        if self.site.item().plain { Some(self.site) } else { self.resolver.known_end(self.site) }
    }

    /// Whether nothing in it has an error.
    pub fn is_sound(self) -> bool {
        self.end().is_some_and(|it| self.resolver.is_known_sound(it))
    }

    /// Whether it is a section of which an error may hide some keys.
    pub fn may_lack_keys(self) -> bool {
        self.end().is_some_and(|it| self.resolver.is_incomplete(it.id()))
    }

    /// The value of one exact key, if this is a section.
    pub fn get(self, key: &str) -> Option<View<'r>> {
        let section = self.end().filter(|it| it.kind() == NodeKind::Section)?;
        Some(View::of(self.resolver, self.resolver.slot(section.id(), key)?))
    }

    /// The value, one level deep.
    #[inline(always)]
    pub fn content(self) -> Content<'r> {
        let Some(end) = self.end() else { return Content::Unknown };
        let written = || Items {
            resolver: self.resolver,
            children: Children::of(end),
            len: end.item().payload as usize,
        };
        match end.kind() {
            NodeKind::List => Content::List(written()),
            NodeKind::Section if end.item().irregular == Irregular::default() => {
                Content::Section(Entries(Members::Written(written())))
            }
            NodeKind::Section => Content::Section(self.merged_entries(end)),
            NodeKind::Reference => Content::Variable(end),
            _ => Content::Scalar(end),
        }
    }

    fn merged_entries(self, section: Node<'r>) -> Entries<'r> {
        let mut members = Vec::new();
        let resolver = self.resolver;
        resolver.each_member(section.id(), &mut |key, slot| {
            members.push((key, View::of(resolver, slot)))
        });
        Entries(Members::Merged(members.into_iter()))
    }

    fn of(resolver: &'r Resolver, slot: Slot) -> View<'r> {
        View { resolver, site: resolver.node(slot.node), merge: slot.merge }
    }
}

/// The items of a list.
#[derive(Debug, Clone)]
pub struct Items<'r> {
    resolver: &'r Resolver,
    children: Children<'r>,
    len: usize,
}

impl<'r> Iterator for Items<'r> {
    type Item = View<'r>;

    #[inline]
    fn next(&mut self) -> Option<View<'r>> {
        let site = self.children.next()?;
        self.len -= 1;
        Some(View { resolver: self.resolver, site, merge: None })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl ExactSizeIterator for Items<'_> {}

/// The keys and values of a section, in order.
#[derive(Debug)]
pub struct Entries<'r>(Members<'r>);

#[derive(Debug)]
enum Members<'r> {
    /// Its children are all entries, and all count.
    Written(Items<'r>),
    Merged(std::vec::IntoIter<(Cow<'r, str>, View<'r>)>),
}

impl<'r> Iterator for Entries<'r> {
    type Item = (Cow<'r, str>, View<'r>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Members::Written(entries) => entries.next().and_then(|it| Some((it.site.key()?, it))),
            Members::Merged(members) => members.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Members::Written(entries) => entries.size_hint(),
            Members::Merged(members) => members.size_hint(),
        }
    }
}

impl ExactSizeIterator for Entries<'_> {}
