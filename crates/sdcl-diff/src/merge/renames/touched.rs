//! What a side has had to do with, so that only the renames that concern it need to be made.

use foldhash::{HashMap, HashSet};
use sdcl_edit::comment_of;
use sdcl_hir::{Node, NodeId};

use crate::matching::have_one_head;
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::layout::have_one_content;
use crate::merge::three::Side;

/// The keys of the rows that a side has added, changed or removed, those of the sections around
/// them, and those that their references spell. A dotted key is there in parts.
pub(super) struct Touched(HashSet<String>);

impl Touched {
    pub(super) fn by(inputs: &Inputs, side: Side) -> Touched {
        let base = inputs
            .documents
            .base
            .root()
            .descendants()
            .filter(|it| is_edited(inputs.rows_of_base(*it), side));
        let own = inputs.documents[side]
            .root()
            .descendants()
            .filter(|it| is_edited(inputs.rows_of(side, *it), side));
        let mut keys = HashSet::default();
        for row in base.chain(own) {
            let around = std::iter::successors(Some(row), |it| it.parent()).filter_map(Node::key);
            for text in around.chain(row.reference().map(|it| it.path())) {
                keys.extend(text.split('.').map(String::from));
            }
        }
        Touched(keys)
    }

    pub(super) fn has_key_of(&self, entry: Node<'_>) -> bool {
        entry.key().is_some_and(|key| key.split('.').all(|it| self.0.contains(it)))
    }
}

fn is_edited(rows: Rows<'_>, side: Side) -> bool {
    rows.base.zip(rows[side]).is_none_or(|(old, new)| !have_one_head(old, new))
}

/// Whether a row has another value or other comments.
pub(super) fn has_changed(old: Node<'_>, new: Node<'_>) -> bool {
    !have_one_content(old, new) || comment_of(old) != comment_of(new)
}

/// The references that `side` has added or changed, by each row that they pass.
pub(super) fn new_references(inputs: &Inputs, side: Side) -> HashMap<NodeId, Vec<Node<'_>>> {
    let (document, mut references) = (&inputs.documents[side], HashMap::<_, Vec<_>>::default());
    for reference in
        document.root().references_in_file().filter(|it| is_edited(inputs.rows_of(side, *it), side))
    {
        for step in document.steps(reference) {
            references.entry(step.node).or_default().push(reference);
        }
    }
    references
}
