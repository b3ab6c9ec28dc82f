//! What a path leads to in the value, and how it is spelled without doubt.

use sdcl_hir::{KeyPath, NodeId, NodeKind, Resolver, Result, Segment};

use super::{has_dotted_sibling, new_keys};
use crate::revision::Revision;

/// The entry, insertion or item at `path`, if it is known to be there.
pub(crate) fn node_at(resolver: &mut Resolver, path: &KeyPath) -> Option<NodeId> {
    let lookup = resolver.lookup(resolver.root(), path).filter(|it| it.rest().is_root())?;
    Some(lookup.steps().last().map_or(resolver.root(), |it| it.node()))
}

/// `path` in exact keys, and indices from the start. Its last keys may be ones that `set` creates.
pub(crate) fn exact_path(
    doc: &Revision,
    resolver: &mut Resolver,
    path: &KeyPath,
) -> Result<KeyPath> {
    let lookup = resolver.lookup(resolver.root(), path).ok_or_else(|| doc.not_found(path))?;
    let exact = resolver.exact_steps(path, &lookup);
    let Some(first_missing) = lookup.rest().segments().first() else { return Ok(exact) };
    let last = resolver.follow(lookup.steps().last().map_or(resolver.root(), |it| it.node()));
    let section = last.filter(|&it| resolver.node(it).kind() == NodeKind::Section);
    let section = section.ok_or_else(|| doc.not_found(path))?;
    let joins_first = matches!(first_missing, Segment::Dotted(text) if has_dotted_sibling(resolver, section, text));
    let keys = new_keys(path, lookup.rest(), joins_first).ok_or_else(|| doc.not_found(path))??;
    Ok(keys.iter().fold(exact, KeyPath::key))
}
