//! Orders the elements that all three have, and finds the gap for each other element.

use super::{Link, Links};
use crate::merge::three::Side;
use crate::sequence;

pub(super) struct Spine {
    /// Its elements, by their positions in ours.
    order: Vec<usize>,
    /// For each side, the positions of its other elements, and the gap that each is in, ascending.
    positions: [Vec<usize>; 2],
    gaps: [Vec<usize>; 2],
    /// The gaps with a run whose two neighbours the other side has moved apart, ascending.
    torn: Vec<usize>,
}

/// What lies before an element of the spine, or after the last.
pub(super) struct Gap<'s> {
    pub(super) runs: [&'s [usize]; 2],
    pub(super) is_torn: bool,
    /// That element's position in ours.
    pub(super) next: Option<usize>,
}

impl Spine {
    /// The side that has changed the order gives it. If both have, `first` does, and the other's
    /// moves are made on top of that. For a list that would be a guess, and so is `None`.
    pub(super) fn new(links: &mut Links, first: Side, is_list: bool) -> Option<Spine> {
        let is_shared = |it: &Link| it.base.is_some() && it.other.is_some();
        let orders = links.each_ref().map(|it| {
            Vec::from_iter(it.iter().filter(|it| is_shared(it)).filter_map(|it| it.base))
        });
        let leader = if orders[first].is_sorted() { first.other() } else { first };
        let mut is_on_spine = links.each_ref().map(|it| Vec::from_iter(it.iter().map(is_shared)));
        if orders.iter().all(|it| !it.is_sorted()) && orders[0] != orders[1] {
            if is_list {
                return None;
            }
            let has_moved = links.each_ref().map(|it| moved(it));
            for (at, link) in links[leader].iter_mut().enumerate() {
                if let Some(other) =
                    link.other.filter(|&it| has_moved[leader.other()][it] && !has_moved[leader][at])
                {
                    link.yields = true;
                    (is_on_spine[leader][at], is_on_spine[leader.other()][other]) = (false, false);
                }
            }
        }

        let led = Vec::from_iter((0..links[leader].len()).filter(|&it| is_on_spine[leader][it]));
        let position_in =
            |side: Side, at: usize| if side == leader { Some(at) } else { links[leader][at].other };
        let order = led.iter().filter_map(|&it| position_in(Side::Ours, it)).collect();
        let mut spine = Spine {
            order,
            positions: Default::default(),
            gaps: Default::default(),
            torn: Vec::new(),
        };
        for side in Side::BOTH {
            let mut ranks = vec![None; links[side].len()];
            (led.iter().filter_map(|&it| position_in(side, it)).zip(0..))
                .for_each(|(at, rank)| ranks[at] = Some(rank));
            spine.add_runs(side, &ranks);
        }
        spine.torn.sort_unstable();
        Some(spine)
    }

    /// A run follows the element that it follows in its own side. One at the end stays at the end.
    fn add_runs(&mut self, side: Side, ranks: &[Option<usize>]) {
        let (mut placed, mut start, mut gap) = (Vec::new(), 0, 0);
        for (at, rank) in ranks.iter().enumerate().filter_map(|(at, rank)| Some((at, (*rank)?))) {
            placed.extend((start..at).map(|it| (gap, it)));
            if start < at && gap != 0 && gap != rank {
                self.torn.push(gap);
            }
            (start, gap) = (at + 1, rank + 1);
        }
        placed.extend((start..ranks.len()).map(|it| (self.order.len(), it)));
        placed.sort_unstable();
        (self.gaps[side], self.positions[side]) = placed.into_iter().unzip();
    }

    pub(super) fn gaps(&self) -> impl Iterator<Item = Gap<'_>> {
        let mut starts = [0, 0];
        (0..=self.order.len()).map(move |gap| {
            let runs = Side::BOTH.map(|side| {
                let start = starts[side];
                starts[side] +=
                    self.gaps[side][start..].iter().take_while(|&&it| it == gap).count();
                &self.positions[side][start..starts[side]]
            });
            Gap {
                runs,
                is_torn: self.torn.binary_search(&gap).is_ok(),
                next: self.order.get(gap).copied(),
            }
        })
    }
}

fn moved(links: &[Link]) -> Vec<bool> {
    let mut has_moved = vec![true; links.len()];
    sequence::unmoved(links.iter().map(|it| it.base))
        .into_iter()
        .for_each(|(_, at)| has_moved[at] = false);
    has_moved
}
