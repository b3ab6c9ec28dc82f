//! The keys that a section ends up with, after its merges and insertions.
//!
//! A table holds no keys of its own: it looks into the section's entries and into the sections that
//! it merges. So many merges of one large section take no more memory than that section.

mod merge;

use std::borrow::Cow;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use smol_str::SmolStr;

use super::Resolver;
use crate::hir::Irregular;
use crate::value::ordered_map::OrderedMap;
use crate::{Node, NodeId, NodeKind};

/// A key of a section's final value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Member {
    key: SmolStr,
    slot: Slot,
}

impl Member {
    /// The key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The entry or insertion that writes it, in this section or in one that is merged.
    pub fn node(&self) -> NodeId {
        self.slot.node
    }

    /// The merge in this section that brought it, if it is not written here.
    pub fn merge(&self) -> Option<NodeId> {
        self.slot.merge
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) merge: Option<NodeId>,
}

impl Slot {
    pub(crate) fn written(node: NodeId) -> Slot {
        Slot { node, merge: None }
    }

    /// The line of its section that gives it.
    pub(super) fn statement(self) -> NodeId {
        self.merge.unwrap_or(self.node)
    }
}

/// What the merges and insertions of a section have given so far.
#[derive(Debug, Default)]
pub(super) struct Table {
    is_done: bool,
    /// An error that has been reported hides some of its keys.
    incomplete: bool,
    /// From top to bottom, each with the section that it merges.
    merges: Vec<(NodeId, NodeId)>,
    /// The keys that the merges give. They are copied only where a lookup would else have far to
    /// go: in a section that has many merges, or is merged in turn.
    copied: Option<OrderedMap<Given>>,
    inserted: OrderedMap<NodeId>,
    /// The lengths of the merged and inserted keys that have a dot.
    dotted_lengths: BTreeSet<usize>,
    merges_by_key: Option<HashMap<SmolStr, Vec<NodeId>>>,
    /// The references that looked in before it was done.
    early: Vec<NodeId>,
    chain: usize,
}

/// The first line that gives a key sets its place, and the last its value.
#[derive(Debug, Clone, Copy)]
struct Given {
    first: NodeId,
    last: Slot,
}

impl Given {
    fn by(slot: Slot) -> Given {
        Given { first: slot.statement(), last: slot }
    }

    fn and(self, other: Given) -> Given {
        let is_later = other.last.statement() > self.last.statement();
        Given {
            first: self.first.min(other.first),
            last: if is_later { other.last } else { self.last },
        }
    }
}

pub(super) fn has_directives(section: Node<'_>) -> bool {
    section.item().irregular.has(Irregular::DIRECTIVES)
}

impl Resolver {
    /// The keys of a section's final value, in order. `id` may also be a reference to a section.
    /// If a merge fails, they are those that are known.
    pub fn members(&mut self, id: NodeId) -> Option<Vec<Member>> {
        let (section, mut members) = (self.final_section(id)?, Vec::new());
        self.each_member(section, &mut |key, slot| members.push(Member { key: key.into(), slot }));
        Some(members)
    }

    /// One exact key of a section's final value.
    pub fn member(&mut self, id: NodeId, key: &str) -> Option<Member> {
        let section = self.final_section(id)?;
        Some(Member { slot: self.slot(section, key)?, key: key.into() })
    }

    /// The entry, insertion and merges of a section that give `key`, from top to bottom. The last
    /// overrides the others.
    pub fn givers(&mut self, id: NodeId, key: &str) -> Vec<NodeId> {
        let Some(section) = self.final_section(id) else { return Vec::new() };
        let mut givers = Vec::from_iter(self.node(section).entry(key));
        self.index_merges(section);
        if let Some(table) = self.tables.get(section) {
            givers.extend(table.inserted.get(key));
            match &table.merges_by_key {
                Some(by_key) => givers.extend(by_key.get(key).into_iter().flatten()),
                None => {
                    let merges = table.merges.iter().filter(|it| self.slot(it.1, key).is_some());
                    givers.extend(merges.map(|it| it.0));
                }
            }
        }
        givers.sort_unstable();
        givers
    }

    /// An editor asks about every key, and would otherwise go through all merges for each. With few
    /// merges, that is better than a copy of their keys.
    fn index_merges(&mut self, section: NodeId) {
        const MOST_UNINDEXED: usize = 8;
        let needs_index =
            |it: &&Table| it.merges_by_key.is_none() && it.merges.len() > MOST_UNINDEXED;
        let Some(table) = self.tables.get(section).filter(needs_index) else {
            return;
        };
        let mut by_key = HashMap::<_, Vec<_>>::default();
        for &(merge, source) in &table.merges {
            self.each_member(source, &mut |key, _| {
                by_key.entry(key.into()).or_default().push(merge)
            });
        }
        self.table(section).merges_by_key = Some(by_key);
    }

    fn final_section(&mut self, id: NodeId) -> Option<NodeId> {
        let section = self.follow(id).filter(|&it| self.node(it).kind() == NodeKind::Section)?;
        self.start_table(section);
        Some(section)
    }

    fn table(&mut self, section: NodeId) -> &mut Table {
        self.tables.get_or_insert_with(section, Table::default)
    }

    /// The final value of `key`; while it is merging, as written or as the finished merges give it.
    pub(crate) fn slot(&self, section: NodeId, key: &str) -> Option<Slot> {
        match self.tables.get(section) {
            Some(table) => self.given(section, table, key, None).map(|it| it.last),
            None => self.node(section).entry(key).map(Slot::written),
        }
    }

    /// `known` is what one merge gives, if the caller has that at hand.
    #[inline(always)]
    fn given(
        &self,
        section: NodeId,
        table: &Table,
        key: &str,
        known: Option<Slot>,
    ) -> Option<Given> {
        let own = self.node(section).entry(key).or_else(|| table.inserted.get(key).copied());
        let mut given = own.map(|it| Given::by(Slot::written(it)));
        let mut add = |more: Given| given = Some(given.map_or(more, |it| it.and(more)));
        match &table.copied {
            Some(copied) => {
                if let Some(merged) = copied.get(key) {
                    add(*merged);
                }
            }
            None => {
                for &(merge, source) in &table.merges {
                    let slot = known
                        .filter(|it| it.merge == Some(merge))
                        .or_else(|| self.slot(source, key));
                    if let Some(slot) = slot {
                        add(Given::by(Slot { merge: Some(merge), ..slot }));
                    }
                }
            }
        }
        given
    }

    /// Shows `visit` the keys of a section whose merges are resolved, in order.
    pub(crate) fn each_member<'r>(
        &'r self,
        section: NodeId,
        visit: &mut dyn FnMut(Cow<'r, str>, Slot),
    ) {
        let node = self.node(section);
        let Some(table) = self.tables.get(section) else {
            return node.entries().for_each(|(key, it)| visit(key, Slot::written(it.id())));
        };
        let mut inserted = table.inserted.entries().iter().peekable();
        let mut merges = table.merges.iter().peekable();
        let mut copied = table.copied.as_ref().map(|it| it.entries().iter().peekable());
        for statement in node.children() {
            let line = statement.id();
            let mut offer = |key: Cow<'r, str>, known| {
                if let Some(given) =
                    self.given(section, table, &key, known).filter(|it| it.first == line)
                {
                    visit(key, given.last);
                }
            };
            if let Some(key) = statement.key() {
                offer(key, None);
            } else if let Some((key, _)) = inserted.next_if(|(_, it)| *it == line) {
                offer(key.as_str().into(), None);
            } else if let Some(copied) = &mut copied {
                while let Some((key, _)) = copied.next_if(|(_, it)| it.first == line) {
                    offer(key.as_str().into(), None);
                }
            } else if let Some(&(_, source)) = merges.next_if(|(it, _)| *it == line) {
                self.each_member(source, &mut |key, it| {
                    offer(key, Some(Slot { merge: Some(line), ..it }))
                });
            }
        }
    }

    /// The keys of all entries that any merge so far has taken.
    pub(crate) fn merged_keys(&self) -> HashSet<SmolStr> {
        let sources =
            HashSet::from_iter(self.tables.values().flat_map(|it| &it.merges).map(|it| it.1));
        let entries = sources.into_iter().flat_map(|it| self.node(it).children());
        entries.filter_map(|it| it.key().map(SmolStr::from)).collect()
    }

    /// Whether an error that has been reported hides some keys of `section`.
    #[doc(hidden)]
    pub fn is_incomplete(&self, section: NodeId) -> bool {
        self.node(section).item().irregular.has(Irregular::INCOMPLETE)
            || self.tables.get(section).is_some_and(|it| it.incomplete)
    }

    /// The lengths of the keys that have a dot, in order. Only there need a path be cut to try a
    /// longer key.
    pub(super) fn dotted_key_lengths(&self, section: NodeId) -> Vec<usize> {
        let mut lengths = self.node(section).dotted_key_lengths().into_owned();
        lengths.extend(self.tables.get(section).into_iter().flat_map(|it| &it.dotted_lengths));
        lengths.sort();
        lengths.dedup();
        lengths
    }
}
