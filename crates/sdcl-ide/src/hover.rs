//! What to show about the key or value under the cursor.

use sdcl_edit::comment_of;
use sdcl_hir::{HopKind, NodeId, NodeKind, Origin, Resolver, Role};
use sdcl_syntax::{TextRange, TextSize};

use crate::analysis::{KeyAt, has_role, key_at, node_at, overridden};
use crate::{Analysis, Annotations, Location, preview};

/// A long chain is shown by its first hops and its end.
const MOST_HOPS: usize = 8;

/// What there is to say about a key or a value.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Hover {
    /// What it is about.
    pub range: TextRange,
    /// The key and the start of its final value, spelled like SDCL; `None` if an error hides it.
    pub value: Option<String>,
    /// Where the value comes from, and what it overrides.
    pub hops: Vec<(HopKind, Location)>,
    /// The key's comment, or else that of the nearest key that it refers to or overrides.
    pub comment: Option<String>,
    /// The schema's description.
    pub description: Option<String>,
    /// What else the schema says.
    pub annotations: Annotations,
}

impl Analysis<'_> {
    /// Describes the key, reference or scalar at `offset`.
    pub fn hover(&self, offset: TextSize) -> Option<Hover> {
        let (resolver, offset) = (&mut self.resolver(), self.clamp(offset));
        let mut hops = Vec::new();
        let (range, written, key, shown) = match key_at(resolver, offset) {
            Some((KeyAt::Path(step), range)) => {
                hops.extend(step.merge().map(|it| (HopKind::Merge, it)));
                (range, step.node(), step.key().map(str::to_owned), step.node())
            }
            Some((KeyAt::Entry(entry), range)) => {
                let node = resolver.node(entry);
                let (section, key) = (node.parent()?.id(), node.key()?.into_owned());
                let member = resolver.member(section, &key);
                hops.extend(member.as_ref().and_then(|it| Some((HopKind::Merge, it.merge()?))));
                (range, entry, Some(key), member.map_or(entry, |it| it.node()))
            }
            None => {
                let node = node_at(resolver, offset);
                let is_block = matches!(node.kind(), NodeKind::Section | NodeKind::List);
                if is_block || !node.value_range().contains_inclusive(offset) {
                    return None;
                }
                (node.value_range(), node.id(), node.key().map(Into::into), node.id())
            }
        };
        trace(resolver, shown, &mut hops);
        hops.extend(overridden(resolver, written).map(|it| (HopKind::Overridden, it)));

        let related = hops.iter().filter(|(kind, _)| *kind != HopKind::Merge).map(|&(_, id)| id);
        let comment =
            [written].into_iter().chain(related).find_map(|it| comment_of(resolver.node(it)));
        let is_here = |id: NodeId| {
            id.root() == resolver.root() && resolver.node(id).range().contains_range(range)
        };
        hops.retain(|&(kind, id)| kind == HopKind::Variable || !is_here(id));
        let (description, annotations) =
            self.annotate(resolver, offset, written).unwrap_or_default();
        let hover = Hover {
            range,
            value: preview::entry(resolver, key.as_deref(), shown),
            hops: hops.iter().map(|&(kind, id)| (kind, Location::of(resolver.node(id)))).collect(),
            comment,
            description,
            annotations,
        };
        let texts = [&hover.value, &hover.comment, &hover.description];
        (texts.iter().any(|it| it.is_some()) || hover.annotations != Annotations::default())
            .then_some(hover)
    }

    /// What the schema says of `subject`, or else of the entry at the cursor.
    fn annotate(
        &self,
        resolver: &mut Resolver,
        offset: TextSize,
        subject: NodeId,
    ) -> Option<(Option<String>, Annotations)> {
        let schema = self.schema()?;
        let nodes = [subject, node_at(resolver, offset).id()].into_iter();
        let root = resolver.root();
        let outlines = nodes.filter(|it| it.root() == root).filter_map(|it| {
            let path = resolver.path_of(it);
            (!path.is_root()).then(|| schema.outline_of_value(resolver, &path))
        });
        let said =
            outlines.map(|it| (it.description().plain.map(Into::into), Annotations::of(&it)));
        said.min_by_key(|(text, more): &(Option<String>, _)| {
            (text.is_none(), *more == Annotations::default())
        })
    }
}

/// Adds each reference from `id` on, and then where the value is written.
fn trace(resolver: &mut Resolver, mut id: NodeId, hops: &mut Vec<(HopKind, NodeId)>) {
    let Some(end) = resolver.follow(id) else { return };
    while id != end && hops.len() < MOST_HOPS {
        let inserts = has_role(resolver.node(id), Role::Insertion);
        hops.push((if inserts { HopKind::Insertion } else { HopKind::Reference }, id));
        let merge = resolver.steps(id).last().and_then(|it| it.merge());
        hops.extend(merge.map(|it| (HopKind::Merge, it)));
        id = resolver.target(id).unwrap_or(end);
    }
    let is_variable = resolver.node(end).reference().is_some_and(|it| it.origin() == Origin::Env);
    hops.push((if is_variable { HopKind::Variable } else { HopKind::Written }, end));
}
