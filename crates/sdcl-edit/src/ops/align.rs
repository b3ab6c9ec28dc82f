//! Decides which items of a new list are which of the old, so that they keep their comments.

use std::collections::VecDeque;

use foldhash::HashMap;
use sdcl_hir::Value;

/// Where an item of the new list comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Fate {
    /// It is this old item, in its place, perhaps with changes.
    Stays(usize),
    /// It is this old item, unchanged, in another place.
    Moves(usize),
    New,
}

/// `old` has `None` for an item whose value is not plainly written. It takes `n log n` time, where
/// a general diff could take `n²`.
pub(super) fn align(old: &[Option<Value>], new: &[Value]) -> Vec<Fate> {
    let equal = |(old, new): &(&Option<Value>, &Value)| old.as_ref() == Some(new);
    let head = old.iter().zip(new).take_while(equal).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(equal).count();
    let mut partners: Vec<Option<usize>> = vec![None; new.len()];
    (0..head).for_each(|index| partners[index] = Some(index));
    (1..=tail).for_each(|back| partners[new.len() - back] = Some(old.len() - back));

    pair_by(old, new, &mut partners, |value| Some(value.to_string()));
    // A section that was changed is mostly still known by its first entry, such as a name.
    pair_by(old, new, &mut partners, |value| {
        value.as_object()?.iter().next().map(|(key, it)| format!("{key} {it}"))
    });

    let mut fates = vec![Fate::New; new.len()];
    for (position, partner) in partners.iter().enumerate() {
        if let Some(index) = partner.filter(|&index| old[index].as_ref() == Some(&new[position])) {
            fates[position] = Fate::Moves(index);
        }
    }
    for (position, index) in longest_ordered_run(&partners) {
        fates[position] = Fate::Stays(index);
    }
    replace_in_place(&mut fates, old.len());
    fates
}

/// Pairs the items that have no partner yet and are alike by `sign`, in order.
fn pair_by(
    old: &[Option<Value>],
    new: &[Value],
    partners: &mut [Option<usize>],
    sign: fn(&Value) -> Option<String>,
) {
    let mut is_free = vec![true; old.len()];
    partners.iter().flatten().for_each(|&index| is_free[index] = false);
    let mut free: HashMap<String, VecDeque<usize>> = HashMap::default();
    for (index, value) in old.iter().enumerate().filter(|&(index, _)| is_free[index]) {
        if let Some(sign) = value.as_ref().and_then(sign) {
            free.entry(sign).or_default().push_back(index);
        }
    }
    for (partner, value) in partners.iter_mut().zip(new).filter(|(partner, _)| partner.is_none()) {
        *partner = sign(value).and_then(|sign| free.get_mut(&sign)?.pop_front());
    }
}

/// The most pairs of new position and old index that are in the same order in both lists.
fn longest_ordered_run(partners: &[Option<usize>]) -> Vec<(usize, usize)> {
    let pairs: Vec<(usize, usize)> =
        partners.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))).collect();
    let mut run_ends: Vec<usize> = Vec::new();
    let mut before = Vec::with_capacity(pairs.len());
    for (pair, &(_, index)) in pairs.iter().enumerate() {
        let len = run_ends.partition_point(|&end| pairs[end].1 < index);
        before.push(len.checked_sub(1).map(|shorter| run_ends[shorter]));
        match run_ends.get_mut(len) {
            Some(end) => *end = pair,
            None => run_ends.push(pair),
        }
    }
    std::iter::successors(run_ends.last().copied(), |&pair| before[pair])
        .map(|pair| pairs[pair])
        .collect()
}

/// A new item that stands where an old one would go is that item, changed.
fn replace_in_place(fates: &mut [Fate], old_len: usize) {
    let mut is_free = vec![true; old_len];
    for fate in &*fates {
        if let Fate::Stays(index) | Fate::Moves(index) = *fate {
            is_free[index] = false;
        }
    }
    let mut next = 0;
    for fate in fates {
        match *fate {
            Fate::New if is_free.get(next) == Some(&true) => {
                *fate = Fate::Stays(next);
                next += 1;
            }
            Fate::Stays(index) => next = index + 1,
            _ => {}
        }
    }
}
