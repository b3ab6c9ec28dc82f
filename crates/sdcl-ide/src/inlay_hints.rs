//! Values to show beside references, and beside keys that override.

use std::collections::BTreeSet;

use sdcl_hir::{NodeId, Role};
use sdcl_syntax::{TextRange, TextSize};

use crate::Analysis;
use crate::analysis::{has_role, overridden};
use crate::preview::Summaries;

/// Text to show between the characters of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct InlayHint {
    /// Where it goes.
    pub offset: TextSize,
    /// What it tells.
    pub kind: InlayHintKind,
    /// The text, on one line.
    pub label: String,
}

/// What an [`InlayHint`] tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InlayHintKind {
    /// A reference's value.
    Value,
    /// The inherited value that a key overrides.
    Override,
}

impl Analysis<'_> {
    /// The hints that go in `range`, in source order.
    pub fn inlay_hints(&self, range: TextRange) -> Vec<InlayHint> {
        let (resolver, mut summaries) = (&mut self.resolver(), Summaries::default());
        let references = || resolver.node(resolver.root()).references_in_file();
        let merges = references().filter(|it| has_role(*it, Role::Merge));
        let merging: BTreeSet<NodeId> = merges.filter_map(|it| Some(it.parent()?.id())).collect();
        let entries = merging.iter().flat_map(|it| resolver.node(*it).children());
        let after_entries = entries.map(|entry| {
            let value = entry.value_range();
            // A block's hint follows its opening bracket, where its key is in sight.
            let is_tall = entry.children().next().is_some() && self.text()[value].contains('\n');
            let offset = if is_tall { value.start() + TextSize::new(1) } else { value.end() };
            (offset, InlayHintKind::Override, entry.id())
        });
        let after_references =
            references().map(|it| (it.range().end(), InlayHintKind::Value, it.id()));
        let mut places: Vec<_> = after_references
            .chain(after_entries)
            .filter(|it| range.contains_inclusive(it.0))
            .collect();
        places.sort_by_key(|it| it.0);

        let hint = |(offset, kind, id)| {
            let (prefix, shown) = match kind {
                InlayHintKind::Value => ("=", resolver.follow(id).filter(|&end| end != id)?),
                InlayHintKind::Override => ("overrides", overridden(resolver, id)?),
            };
            let label = format!("{prefix} {}", summaries.of(resolver, shown)?);
            Some(InlayHint { offset, kind, label })
        };
        places.into_iter().filter_map(hint).collect()
    }
}
