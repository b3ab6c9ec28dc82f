//! Which rows of a new text are which rows of an old one.

use std::num::NonZeroU32;

use foldhash::{HashMap, HashSet};
use sdcl_hir::{Node, NodeId, NodeKind};

use crate::align::{Alignment, NAMING_KEYS, align, counts, likeness, parts};
use crate::evaluated::{Evaluated, count_nodes, is_block, is_merge};
use crate::item::{Item, Name, Shape};
use crate::sequence;

/// Rows are matched only inside rows that are, so a row that has moved elsewhere is a new one.
pub(crate) struct Matching {
    new_of_old: Counterparts,
    old_of_new: Counterparts,
    /// The old items that something unlike them has replaced.
    unlike: HashSet<NodeId>,
    /// The old items in whose place a run of another length stands, by the first of that run.
    replaced: HashMap<NodeId, Vec<NodeId>>,
}

/// For each node of one file, the same row of another.
struct Counterparts {
    other_root: NodeId,
    /// By the index of a node, that of its counterpart plus one.
    indices: Vec<Option<NonZeroU32>>,
}

impl Counterparts {
    fn new(root: Node<'_>, other_root: Node<'_>) -> Counterparts {
        Counterparts { other_root: other_root.id(), indices: vec![None; count_nodes(root)] }
    }

    fn get(&self, node: Node<'_>) -> Option<NodeId> {
        self.indices[node.id().index()].map(|it| self.other_root.at(it.get() - 1))
    }

    fn set(&mut self, node: Node<'_>, counterpart: Node<'_>) {
        self.indices[node.id().index()] = NonZeroU32::new(counterpart.id().index() as u32 + 1);
    }
}

impl Matching {
    /// Each root comes with the document whose file it is.
    pub(crate) fn new(old: (&Evaluated, Node<'_>), new: (&Evaluated, Node<'_>)) -> Matching {
        let mut matching = Matching {
            new_of_old: Counterparts::new(old.1, new.1),
            old_of_new: Counterparts::new(new.1, old.1),
            unlike: HashSet::default(),
            replaced: HashMap::default(),
        };
        matching.pair([old.0, new.0], old.1, new.1);
        matching
    }

    pub(crate) fn new_of(&self, old: Node<'_>) -> Option<NodeId> {
        self.new_of_old.get(old)
    }

    pub(crate) fn old_of(&self, new: Node<'_>) -> Option<NodeId> {
        self.old_of_new.get(new)
    }

    /// Whether all that its counterpart has of `old` is its place.
    pub(crate) fn is_unlike(&self, old: Node<'_>) -> bool {
        self.unlike.contains(&old.id())
    }

    /// The old items of which one may have been changed into `new`, or into an item after it.
    pub(crate) fn replaced_by(&self, new: Node<'_>) -> &[NodeId] {
        self.replaced.get(&new.id()).map_or(&[], Vec::as_slice)
    }

    fn note(&mut self, old: Node<'_>, new: Node<'_>) {
        self.new_of_old.set(old, new);
        self.old_of_new.set(new, old);
    }

    fn pair(&mut self, documents: [&Evaluated; 2], old: Node<'_>, new: Node<'_>) {
        if old.value_text() == new.value_text() && old.kind() == new.kind() {
            return old.descendants().zip(new.descendants()).for_each(|(a, b)| self.note(a, b));
        }
        self.note(old, new);
        if !is_block(old) || old.kind() != new.kind() {
            return;
        }
        let (olds, news) = (Vec::from_iter(old.children()), Vec::from_iter(new.children()));
        let origins = match old.kind() {
            NodeKind::List => self.origins_of_items(&olds, &news),
            _ => origins_of_rows(documents, &olds, &news),
        };
        for (new, origin) in news.into_iter().zip(origins) {
            if let Some(origin) = origin {
                self.pair(documents, olds[origin], new);
            }
        }
    }

    fn origins_of_items(&mut self, old: &[Node<'_>], new: &[Node<'_>]) -> Vec<Option<usize>> {
        let Alignment { mut origins, replacements } = align(&written(old), &written(new), None);
        for (froms, tos) in replacements {
            match froms.len() == tos.len() {
                true => froms.into_iter().zip(tos).for_each(|(from, to)| origins[to] = Some(from)),
                false => {
                    _ = self
                        .replaced
                        .insert(new[tos[0]].id(), froms.iter().map(|&it| old[it].id()).collect())
                }
            }
        }
        for (origin, &new) in origins.iter_mut().zip(new) {
            if let Some(from) = origin.take_if(|it| is_another_item(old[*it], new)) {
                self.note(old[from], new);
                self.unlike.insert(old[from].id());
            }
        }
        origins
    }
}

/// For each item of the list `old`, its index in `new` if there is no doubt about that. Equal items
/// can be told apart only while nothing has moved.
pub fn follow_items(old: Node<'_>, new: Node<'_>) -> Vec<Option<usize>> {
    let [old, new] = [old, new].map(|it| Vec::from_iter(it.children()));
    let [old_items, new_items] = [written(&old), written(&new)];
    let origins = align(&old_items, &new_items, None).origins;
    let has_moves = old.len() > new.len()
        || origins.iter().enumerate().any(|(to, from)| from.is_some_and(|it| it != to));
    let values = Vec::from_iter(old_items.iter().map(|it| it.fingerprint()));
    let (counts, mut places) = (counts(&values), vec![None; old.len()]);
    for (to, from) in origins.into_iter().enumerate().filter_map(|(to, it)| Some((to, it?))) {
        let is_ambiguous = has_moves && counts[&values[from]] > 1;
        places[from] = (!is_ambiguous && !is_another_item(old[from], new[to])).then_some(to);
    }
    places
}

/// Whether an item that is aligned with `old` is more likely a new one than that one, changed.
fn is_another_item(old: Node<'_>, new: Node<'_>) -> bool {
    let (one, other) = (Item::Written(old), Item::Written(new));
    if !is_block(old) || one.is_spelled_as(other) {
        return false;
    }
    let likeness = likeness(&parts(one), &parts(other));
    let (Shape::Section(one), Shape::Section(other)) = (one.shape(), other.shape()) else {
        return likeness < 0.5;
    };
    let is_kept = |key: &str| Some(one.get(key)?.equals(other.get(key)?));
    // With no name, the text that a section starts with is often one.
    let first =
        old.children().next().filter(|it| it.kind() == NodeKind::String).and_then(Node::key);
    match NAMING_KEYS.into_iter().find_map(is_kept) {
        Some(has_same_name) => !has_same_name,
        None => likeness < 0.5 || first.is_some_and(|it| is_kept(&it) == Some(false)),
    }
}

fn written<'v>(nodes: &[Node<'v>]) -> Vec<Item<'v>> {
    nodes.iter().copied().map(Item::Written).collect()
}

/// What a row of a section is known by.
pub(crate) fn name_of<'v>(document: &'v Evaluated, row: Node<'v>) -> Name<'v> {
    document.key_of(row).map_or_else(|| Name::Directive(row.value_text()), Name::Key)
}

/// A merge that is new stands for one that is gone, as another source is a change of that row.
fn origins_of_rows<'v>(
    documents: [&'v Evaluated; 2],
    old: &[Node<'v>],
    new: &[Node<'v>],
) -> Vec<Option<usize>> {
    let names =
        |document, rows: &[Node<'v>]| Vec::from_iter(rows.iter().map(|it| name_of(document, *it)));
    let mut origins = sequence::origins(&names(documents[0], old), &names(documents[1], new));
    let mut is_gone = Vec::from_iter(old.iter().map(|it| is_merge(*it)));
    origins.iter().flatten().for_each(|&it| is_gone[it] = false);
    let mut gone = (0..old.len()).filter(|&it| is_gone[it]);
    for (origin, row) in origins.iter_mut().zip(new) {
        if origin.is_none() && is_merge(*row) {
            *origin = gone.next();
        }
    }
    origins
}

/// Whether two rows are written alike, but for layout and for what is inside their brackets.
pub(crate) fn have_one_head(one: Node<'_>, other: Node<'_>) -> bool {
    one.kind() == other.kind() && (is_block(one) || Item::Written(one).equals(Item::Written(other)))
}
