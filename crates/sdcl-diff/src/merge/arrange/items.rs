//! The rules for the items that the sides add to a list or take out, where a place is a part of the value.

use std::cmp::Ordering;

use foldhash::HashMap;
use sdcl_hir::{Node, NodeKind};

use super::spine::Gap;
use super::{Blocks, Links, Slot};
use crate::align::{Identity, counts, identities};
use crate::item::Item;
use crate::merge::conflict::Reason;
use crate::merge::layout::have_one_content;
use crate::merge::three::{Side, Three};
use crate::sequence;

pub(super) struct Items<'b, 't> {
    list: &'b Blocks<'b, 't>,
    /// That of each element that is a row.
    identities: Three<Vec<Option<Identity>>>,
    /// How many items of each identity each text has.
    counts: Three<HashMap<Identity, usize>>,
}

impl<'b, 't> Items<'b, 't> {
    /// For a union, it also makes one item of two that are the same.
    pub(super) fn new(list: &'b Blocks<'b, 't>, links: &mut Links) -> Items<'b, 't> {
        let values = list.blocks.as_ref().map(|it| Vec::from_iter(it.nodes().map(Item::Written)));
        let [base, ours, theirs] =
            identities([&values.base, &values.ours, &values.theirs].map(Vec::as_slice), None);
        drop(values);
        let all = Three { base, ours, theirs };
        let counts = all.as_ref().map(|it| counts(it));
        let identities = list.blocks.as_ref().zip(all).map(|(block, all)| {
            let mut all = all.into_iter();
            (0..block.len()).map(|at| block.node(at).and_then(|_| all.next())).collect()
        });
        let items = Items { list, identities, counts };
        if list.choices.union_lists {
            let added = Side::BOTH.map(|side| list.added_rows(side, links));
            let [ours, theirs] = Side::BOTH.map(|side| {
                Vec::from_iter(added[side].iter().map(|it| items.identities[side][it.0]))
            });
            for (theirs_at, ours_at) in sequence::origins(&ours, &theirs).into_iter().enumerate() {
                if let Some(ours_at) = ours_at {
                    list.pair([added[0][ours_at].0, added[1][theirs_at].0], links);
                }
            }
        }
        items
    }

    /// Whether `counter` has more or fewer items than the base that are like that of `side` at `at`.
    fn trend(&self, counter: Side, side: Side, at: usize) -> Ordering {
        let count =
            |counts: &HashMap<Identity, usize>| counts.get(&self.identities[side][at]?).copied();
        count(&self.counts[counter]).cmp(&count(&self.counts.base))
    }

    /// Copies of one item can't be told apart, so a side that moves one seems to remove it and add
    /// another. Then the result may have more or fewer of them than either side has asked for.
    pub(super) fn is_miscounted(&self, slots: &[Slot<'t>]) -> bool {
        let mut merged = Vec::new();
        for slot in slots {
            let positions = match slot {
                Slot::Element(positions) => *positions,
                // So far, those are only comments.
                Slot::Recommented(_) => continue,
                Slot::Conflict(_) => return false,
            };
            let found = self.identities.as_ref().zip(positions).map(|(all, at)| all[at? as usize]);
            match found.winner() {
                Some(side) => merged.extend(found[side]),
                None => merged.extend(found.ours.into_iter().chain(found.theirs)),
            }
        }
        let merged = counts(&merged);
        self.counts.base.keys().any(|identity| {
            let counts = self.counts.as_ref().map(|it| it.get(identity));
            let unchanged = Side::BOTH.into_iter().find(|&it| counts[it] == counts.base);
            counts.into_iter().any(|it| it > Some(&1))
                && unchanged.is_some_and(|it| merged.get(identity) != counts[it.other()])
        })
    }

    /// Why all of `gap` is one conflict, if it is. Items that both add there alike are paired.
    pub(super) fn conflict(&self, gap: &Gap<'_>, links: &mut Links) -> Option<Reason> {
        let added = Side::BOTH.map(|side| {
            let added = gap.runs[side].iter().filter(|&&it| links[side][it].base.is_none());
            Vec::from_iter(added.filter_map(|&at| Some((at, self.list.blocks[side].node(at)?))))
        });
        let path = || self.list.path();
        // The other side has taken this one out, and its own side one just like it.
        let is_thinned = |side: Side| {
            gap.runs[side]
                .iter()
                .any(|&at| links[side][at].base.is_some() && self.trend(side, side, at).is_lt())
        };
        if Side::BOTH.into_iter().any(is_thinned) {
            return Some(Reason::repeated_item(path()));
        }
        if added.iter().all(Vec::is_empty) {
            return None;
        }
        let changes_what_is_replaced = |side: Side| {
            !added[side.other()].is_empty()
                && gap.runs[side].iter().any(|&at| self.is_changed(side, at, links))
        };
        if Side::BOTH.into_iter().any(changes_what_is_replaced) {
            return Some(Reason::replaced_items(path()));
        }
        let pairs = || added[0].iter().zip(&added[1]);
        if added[0].len() == added[1].len()
            && pairs().all(|(a, b)| Item::Written(a.1).equals(Item::Written(b.1)))
        {
            for (ours, theirs) in pairs() {
                if links[0][ours.0].other.is_none() && links[1][theirs.0].other.is_none() {
                    self.list.pair([ours.0, theirs.0], links);
                }
            }
            return None;
        }
        let any = |test: &dyn Fn(Side, &(usize, Node<'t>)) -> bool| {
            Side::BOTH.into_iter().any(|side| added[side].iter().any(|it| test(side, it)))
        };
        if any(&|side, (_, row)| self.replaces_what_is_removed(side, *row)) {
            return Some(Reason::replaced_items(path()));
        }
        let is_union = self.list.choices.union_lists;
        if !is_union && added.iter().all(|it| !it.is_empty()) {
            return Some(Reason::items_at_one_place(path()));
        }
        if any(&|side, (at, _)| {
            links[side][*at].other.is_none() && self.trend(side.other(), side, *at).is_gt()
        }) {
            return Some(Reason::item_at_two_places(path()));
        }
        (!is_union && gap.is_torn).then(|| Reason::item_among_moved(path()))
    }

    /// Whether it is an item of the base to which `side` has done more than lay it out.
    fn is_changed(&self, side: Side, at: usize, links: &Links) -> bool {
        let old = links[side][at].base.and_then(|it| self.list.blocks.base.node(it));
        old.zip(self.list.blocks[side].node(at))
            .is_some_and(|(old, new)| !have_one_content(old, new))
    }

    fn replaces_what_is_removed(&self, side: Side, row: Node<'_>) -> bool {
        let inputs = self.list.inputs;
        let mut replaced = inputs.matchings[side].replaced_by(row).iter();
        replaced.any(|&it| {
            inputs.matchings[side.other()].new_of(inputs.documents.base.node(it)).is_none()
        })
    }
}

impl Blocks<'_, '_> {
    /// In a version or a range, equal numbers in two positions have nothing to do with each other.
    /// So where a side keeps a list's length, a number that seems to move may not have. A new order of
    /// the same numbers is taken as that, unless the other side changes all that move.
    pub(super) fn has_doubtful_position(&self) -> bool {
        let items = self.blocks.as_ref().map(|it| Vec::from_iter(it.nodes()));
        let is_doubtful = |side: Side| {
            let (mut moved, mut also_changed, mut is_same_set) = (0, 0, true);
            for (&old, &in_its_position) in items.base.iter().zip(&items[side]) {
                let rows = self.inputs.rows_of_base(old);
                is_same_set &= rows[side].is_some_and(|it| have_one_content(old, it));
                if matches!(old.kind(), NodeKind::Integer | NodeKind::Float)
                    && rows[side].is_some_and(|it| it.id() != in_its_position.id())
                {
                    moved += 1;
                    let other = rows[side.other()];
                    also_changed += usize::from(other.is_some_and(|it| !have_one_content(old, it)));
                }
            }
            also_changed > 0 && (!is_same_set || also_changed == moved)
        };
        Side::BOTH.into_iter().any(|it| items[it].len() == items.base.len() && is_doubtful(it))
    }
}
