//! The doubts about a section's merge lines that its value does not show.

use sdcl_hir::Node;

use super::blame::Blame;
use crate::evaluated::{Evaluated, is_merge};
use crate::item::Item;
use crate::merge::conflict::Reason;
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::three::{Side, Three};
use crate::merge::weave::Assembly;

pub(super) fn verify<'m, 'r>(
    inputs: &'m Inputs,
    merged: &'r Evaluated,
    section: Node<'r>,
    assembly: &Assembly<'m>,
    blame: &mut Blame<'_, 'm, 'r>,
) {
    let rows = section
        .children()
        .map(|it| (it, assembly.origin(it)))
        .filter(|(_, (_, is_conflict))| !is_conflict);
    let rows = Vec::from_iter(rows.map(|(node, (rows, _))| (node, rows)));
    for side in Side::BOTH {
        unread_merges(merged, side, &rows, blame);
        stray_overrides(&inputs.documents[side], merged, side, &rows, blame);
    }
}

/// Whether `side` has added the row, or given it another value.
fn has_written(side: Side, rows: Rows<'_>) -> bool {
    rows[side]
        .is_some_and(|own| rows.base.is_none_or(|it| !Item::Written(own).equals(Item::Written(it))))
}

/// A merge of what another file has may give any key. So none may come to stand below a row that
/// `side` wrote, and no row below one that it wrote, if that is another side's merge line.
fn unread_merges<'m, 'r>(
    merged: &'r Evaluated,
    side: Side,
    rows: &[(Node<'r>, Rows<'m>)],
    blame: &mut Blame<'_, 'm, 'r>,
) {
    // Of the merge lines below, and of the unread ones, that which `side` has highest or not at all.
    let mut highest = [None, None];
    for &(node, rows) in rows.iter().rev() {
        let view = merged.view(node);
        let is_unread = is_merge(node) && (view.end().is_none() || view.may_lack_keys());
        let place = rows[side]
            .filter(|it| !is_merge(node) || it.value_text() == node.value_text())
            .map(Node::id);
        if let Some((_, merge, merge_rows)) = highest[usize::from(!is_unread)]
            .filter(|it: &(_, Node<'r>, Rows<'m>)| it.0 < place && has_written(side, rows))
        {
            let reason = Reason::maybe_hidden(merged.path_of(node), side);
            blame.rows(rows, node, &reason);
            blame.rows(merge_rows, merge, &reason);
        }
        for slot in highest.iter_mut().take(usize::from(is_merge(node)) + usize::from(is_unread)) {
            if slot.is_none_or(|it| place < it.0) {
                *slot = Some((place, node, rows));
            }
        }
    }
}

/// A new override of a key that the other side has taken away, perhaps to rename it, has no effect.
fn stray_overrides<'m, 'r>(
    document: &'m Evaluated,
    merged: &'r Evaluated,
    side: Side,
    rows: &[(Node<'r>, Rows<'m>)],
    blame: &mut Blame<'_, 'm, 'r>,
) {
    let merges = Vec::from_iter(rows.iter().filter(|it| is_merge(it.0)));
    for &(node, rows) in
        rows.iter().filter(|(_, it)| it.base.is_none() && it[side.other()].is_none())
    {
        let Some(key) = node.key().filter(|_| rows[side].is_some()) else { continue };
        if merges.iter().any(|it| merged.view(it.0).get(&key).is_some()) {
            continue;
        }
        if let Some(overridden) = merges.iter().find_map(|it| document.view(it.1[side]?).get(&key))
        {
            let mut way = document.rows_giving(overridden, Some(&key));
            way.extend(rows[side]);
            let ways = Three::from_side(side, Vec::new(), way, Vec::new());
            blame.ways(ways, Vec::new(), node, &Reason::stray_override(merged.path_of(node), side));
        }
    }
}
