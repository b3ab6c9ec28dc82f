//! The doubts about a section's merge lines that its value does not show.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashMap;
use sdcl_hir::toolkit::View;
use sdcl_hir::{Node, NodeId};

use super::Verifier;
use crate::evaluated::{Evaluated, entries, is_merge};
use crate::item::Item;
use crate::merge::conflict::Reason;
use crate::merge::inputs::Rows;
use crate::merge::three::{Side, Three};

/// A merge line of the merged text, and where one side has it. `None` sorts above every place.
type MergeLine<'v> = (Option<NodeId>, Node<'v>);

impl<'v, 'm> Verifier<'v, 'm> {
    pub(super) fn check_merge_lines(&mut self, section: Node<'v>) {
        let nodes = section.children().filter(|it| !self.assembly.is_in_conflict(*it));
        let rows = Vec::from_iter(nodes.map(|it| (it, self.assembly.rows_of(it))));
        for side in Side::BOTH {
            self.check_unread_merges(side, &rows);
            self.check_overrides(side, &rows);
        }
    }

    /// A merge of what another file has may give any key. So none may come to stand below a row that
    /// `side` wrote, and no merge line at all below such a one that it wrote.
    fn check_unread_merges(&mut self, side: Side, rows: &[(Node<'v>, Rows<'m>)]) {
        // Of the lines below, the one that `side` has highest.
        let (mut any_below, mut unread_below) = (None::<MergeLine<'v>>, None::<MergeLine<'v>>);
        for &(node, rows) in rows.iter().rev() {
            let view = self.merged.view(node);
            let is_unread = is_merge(node) && (view.end().is_none() || view.may_lack_keys());
            let own =
                rows[side].filter(|it| !is_merge(node) || it.value_text() == node.value_text());
            let place = own.map(Node::id);
            if let Some((other_place, merge)) = if is_unread { any_below } else { unread_below }
                && other_place < place
                && has_written(side, rows)
            {
                let reason = Reason::maybe_hidden(self.merged.path_of(node), side);
                [node, merge].into_iter().for_each(|it| self.blame(it, &reason));
            }
            let higher = |below: Option<MergeLine<'v>>| {
                below.filter(|it| it.0 <= place).or(Some((place, node)))
            };
            if is_merge(node) {
                any_below = higher(any_below);
            }
            if is_unread {
                unread_below = higher(unread_below);
            }
        }
    }

    /// A new override has no effect if the other side has taken the key away, perhaps to rename it.
    fn check_overrides(&mut self, side: Side, rows: &[(Node<'v>, Rows<'m>)]) {
        let (document, merged) = (&self.inputs.documents[side], self.merged);
        let merges = || rows.iter().filter(|it| is_merge(it.0));
        let inherited = LazyCell::new(|| given_by(merged, merges().map(|it| it.0)));
        let inherited_before =
            LazyCell::new(|| given_by(document, merges().filter_map(|it| it.1[side])));
        for &(node, rows) in rows.iter().filter(|(_, it)| it.base.or(it[side.other()]).is_none()) {
            let Some(key) = node.key().filter(|it| !inherited.contains_key(it)) else { continue };
            if let Some(&overridden) = inherited_before.get(&key) {
                let mut way = document.rows_giving(overridden, Some(&key));
                way.extend(rows[side]);
                let reason = Reason::stray_override(merged.path_of(node), side);
                self.blame_ways(
                    Three::from_side(side, Vec::new(), way, Vec::new()),
                    Vec::new(),
                    node,
                    &reason,
                );
            }
        }
    }
}

fn given_by<'d>(
    document: &'d Evaluated,
    merges: impl Iterator<Item = Node<'d>>,
) -> HashMap<Cow<'d, str>, View<'d>> {
    merges.flat_map(|it| entries(document.view(it))).collect()
}

/// Whether `side` has added the row, or given it another value.
fn has_written(side: Side, rows: Rows<'_>) -> bool {
    let is_as_in_base =
        |own| rows.base.is_some_and(|it| Item::Written(own).equals(Item::Written(it)));
    rows[side].is_some_and(|it| !is_as_in_base(it))
}
