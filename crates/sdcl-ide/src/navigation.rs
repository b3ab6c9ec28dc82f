//! From a key to where it is written, and to where it is used.

use sdcl_hir::{NodeId, Resolver, Role, Source};
use sdcl_syntax::{TextRange, TextSize};

use crate::analysis::{KeyAt, has_role, key_at, overridden};
use crate::location::name_range;
use crate::{Analysis, FileId, Location};

/// Where a name leads.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Definition {
    /// Where the name is written.
    pub range: TextRange,
    /// The key of an entry, or the start of a file.
    pub target: Location,
}

/// A place that spells a key.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Occurrence {
    /// Where it is.
    pub location: Location,
    /// Whether it is the key's entry, and not a part of a path.
    pub is_definition: bool,
}

impl Analysis<'_> {
    /// Where the name at `offset` leads: from a part of a path to its entry, from a key to the key
    /// that it overrides, and from a file's name to that file.
    pub fn definition(&self, offset: TextSize) -> Option<Definition> {
        let (resolver, offset) = (&mut self.resolver(), self.clamp(offset));
        let Some((key, range)) = key_at(resolver, offset) else {
            let link = self.links_in(TextRange::empty(offset)).pop()?;
            let source = self.workspace.read(link.target.path()?)?;
            let target = Location { source, range: TextRange::default() };
            return Some(Definition { range: link.range, target });
        };
        let entry = match key {
            KeyAt::Entry(entry) => overridden(resolver, entry).unwrap_or(entry),
            KeyAt::Path(step) => step.node(),
        };
        let entry = entry_of(resolver, entry);
        Some(Definition { range, target: Location::of(resolver.node(entry)) })
    }

    /// The entry of the key at `offset`, and each part of a path in the workspace that leads to it.
    pub fn references(&self, offset: TextSize) -> Vec<Occurrence> {
        self.occurrences(offset, self.workspace.sources())
    }

    /// Those of the [`references`](Analysis::references) that are in this file.
    pub fn highlights(&self, offset: TextSize) -> Vec<Occurrence> {
        let mut found = self.occurrences(offset, std::iter::empty());
        found.retain(|it| it.location.source.is_same_file(self.source()));
        found
    }

    fn occurrences(
        &self,
        offset: TextSize,
        others: impl Iterator<Item = Source>,
    ) -> Vec<Occurrence> {
        let resolver = &mut self.resolver();
        let Some((entry, _)) = entry_at(resolver, self.clamp(offset)) else { return Vec::new() };
        let node = resolver.node(entry);
        let (definition, key) = (Location::of(node), node.key().unwrap_or_default().into_owned());
        let mut uses = uses_in(resolver, &definition, &key);
        let own = FileId::of(self.source());
        for other in others.filter(|it| FileId::of(it) != own && it.text().contains(&key)) {
            uses.extend(uses_in(&mut self.workspace.resolver_for(&other), &definition, &key));
        }
        let uses = uses.into_iter().map(|location| Occurrence { location, is_definition: false });
        [Occurrence { location: definition, is_definition: true }].into_iter().chain(uses).collect()
    }
}

/// The entry that writes the key at `offset`, and where the key is spelled at `offset`.
pub(crate) fn entry_at(resolver: &mut Resolver, offset: TextSize) -> Option<(NodeId, TextRange)> {
    let (entry, range) = match key_at(resolver, offset)? {
        (KeyAt::Entry(entry), range) => (entry, range),
        (KeyAt::Path(step), range) => (entry_of(resolver, step.node()), range),
    };
    resolver.node(entry).key_range().map(|_| (entry, range))
}

/// An insertion takes its key from its target, so that is where the key is written.
fn entry_of(resolver: &mut Resolver, mut id: NodeId) -> NodeId {
    for _ in 0..sdcl_hir::MAX_CHAIN {
        match has_role(resolver.node(id), Role::Insertion).then(|| resolver.target(id)).flatten() {
            Some(target) if target != id => id = target,
            _ => break,
        }
    }
    id
}

fn uses_in(resolver: &mut Resolver, definition: &Location, key: &str) -> Vec<Location> {
    let root = resolver.node(resolver.root());
    let source = root.source().clone();
    let spell_it = root
        .references_in_file()
        .filter(|it| it.reference().is_some_and(|it| it.path().contains(key)));
    let mut uses = Vec::new();
    for reference in spell_it.map(|it| it.id()).collect::<Vec<_>>() {
        for step in resolver.steps(reference) {
            let entry = entry_of(resolver, step.node());
            let entry = resolver.node(entry);
            if name_range(entry) == definition.range
                && entry.source().is_same_file(&definition.source)
            {
                uses.extend(step.range().map(|range| Location { source: source.clone(), range }));
            }
        }
    }
    uses
}
