//! Works out which items of a new list are which items of an old one.

use std::hash::Hash;

use foldhash::HashMap;

use crate::item::{Item, Shape};
use crate::sequence::{self, hash};

/// The keys that name the sections of a list, if each has its own.
pub(crate) const NAMING_KEYS: [&str; 3] = ["name", "id", "key"];

pub(crate) struct Alignment {
    /// For each new item, the old one that it is for sure: by its name, its value or most of that.
    pub(crate) origins: Vec<Option<usize>>,
    /// Runs of old items in whose place a run of new ones stands, where nothing else relates them.
    pub(crate) replacements: Vec<(Vec<usize>, Vec<usize>)>,
}

/// What an item is known by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Name(u64),
    Value(u64),
}

pub(crate) fn align(old: &[Item<'_>], new: &[Item<'_>], match_by: Option<&str>) -> Alignment {
    let [old_ids, new_ids] = identities([old, new], match_by);
    let mut origins = by_identity(&old_ids, &new_ids);
    let ids = [&old_ids[..], &new_ids[..]];
    pair_similar([old, new], &unpaired(ids, &origins), &mut origins);
    let mut replacements = unpaired(ids, &origins);
    replacements.retain(|(old, new)| !old.is_empty() && !new.is_empty());
    Alignment { origins, replacements }
}

pub(crate) fn identities<const N: usize>(
    lists: [&[Item<'_>]; N],
    match_by: Option<&str>,
) -> [Vec<Identity>; N] {
    let name = |item: &Item<'_>, key: &str| match item.shape() {
        Shape::Section(members) => members.get(key).map(|it| Identity::Name(it.fingerprint())),
        _ => None,
    };
    let asked =
        match_by.filter(|key| lists.iter().copied().flatten().any(|it| name(it, key).is_some()));
    let names_all = |key: &&str| {
        lists.iter().all(|list| {
            let names: Option<Vec<_>> = list.iter().map(|it| name(it, key)).collect();
            names.is_some_and(|names| counts(&names).len() == names.len())
        })
    };
    let key = asked.or_else(|| NAMING_KEYS.into_iter().find(names_all));
    let identity = |item: &Item<'_>| {
        key.and_then(|key| name(item, key)).unwrap_or_else(|| Identity::Value(item.fingerprint()))
    };
    lists.map(|list| list.iter().map(identity).collect())
}

pub(crate) fn counts<T: Copy + Eq + Hash>(all: &[T]) -> HashMap<T, usize> {
    let mut counts = HashMap::default();
    all.iter().for_each(|it| *counts.entry(*it).or_default() += 1);
    counts
}

/// An item that is there once is found wherever it has moved. A repeated one is known by its place.
fn by_identity(old: &[Identity], new: &[Identity]) -> Vec<Option<usize>> {
    let (in_old, in_new) = (counts(old), counts(new));
    let is_single = |it: &Identity| in_old.get(it) == Some(&1) && in_new.get(it) == Some(&1);
    let mut origins = sequence::origins(old, new);
    if in_old.len() == old.len() && in_new.len() == new.len() {
        return origins;
    }
    origins.iter_mut().zip(new).filter(|(_, it)| !is_single(it)).for_each(|(it, _)| *it = None);
    let common = sequence::common(old, new);
    let in_place = (0..old.len()).filter(|&at| old.len() == new.len() && old[at] == new[at]);
    let in_place = Vec::from_iter(in_place.map(|at| (at, at)));
    for (from, to) in if in_place.len() >= common.len() { in_place } else { common } {
        origins[to] = Some(from);
    }
    origins
}

/// The old and new items that have no name and no partner, by the stretch that they are in.
fn unpaired(
    [old, new]: [&[Identity]; 2],
    origins: &[Option<usize>],
) -> Vec<(Vec<usize>, Vec<usize>)> {
    let mut is_taken = vec![false; old.len()];
    origins.iter().flatten().for_each(|&it| is_taken[it] = true);
    let is_unnamed = |it: Identity| matches!(it, Identity::Value(_));
    let unmoved = sequence::unmoved(origins.iter().copied());
    let stretches = sequence::stretches(&unmoved, (old.len(), new.len())).map(|it| {
        let old = it.old.filter(|&at| !is_taken[at] && is_unnamed(old[at]));
        let new = it.new.filter(|&at| origins[at].is_none() && is_unnamed(new[at]));
        (Vec::from_iter(old), Vec::from_iter(new))
    });
    stretches.filter(|(old, new)| !old.is_empty() || !new.is_empty()).collect()
}

/// Pairs items that share a part which no other item has, and most of the rest. For one that has
/// not moved, half is enough.
fn pair_similar(
    lists: [&[Item<'_>]; 2],
    unpaired: &[(Vec<usize>, Vec<usize>)],
    origins: &mut [Option<usize>],
) {
    let mut free_old: HashMap<usize, usize> = (unpaired.iter().enumerate())
        .flat_map(|(stretch, (old, _))| old.iter().map(move |&at| (at, stretch)))
        .filter(|&(at, _)| matches!(lists[0][at].shape(), Shape::List(_) | Shape::Section(_)))
        .collect();
    if free_old.is_empty() {
        return;
    }
    let [old, new] = lists.map(|list| Vec::from_iter(list.iter().map(|it| parts(*it))));
    let [old_owners, new_owners] = [&old, &new].map(|items| {
        sole_owners(
            items.iter().zip(0..).flat_map(|(parts, at)| parts.iter().map(move |&it| (it, at))),
        )
    });
    for (stretch, (_, news)) in unpaired.iter().enumerate() {
        for &to in news {
            let telling = new[to].iter().filter(|it| new_owners[it].is_some());
            let owners = Vec::from_iter(telling.filter_map(|it| *old_owners.get(it)?));
            let likeliest = counts(&owners).into_iter().max_by_key(|&(from, count)| (count, from));
            let Some((from, _)) = likeliest else { continue };
            let likeness = likeness(&old[from], &new[to]);
            if free_old
                .get(&from)
                .is_some_and(|&it| likeness > 0.5 || likeness == 0.5 && it == stretch)
            {
                free_old.remove(&from);
                origins[to] = Some(from);
            }
        }
    }
}

/// For each key, its value, unless it comes with several.
pub(crate) fn sole_owners<K: Eq + Hash, V>(
    pairs: impl Iterator<Item = (K, V)>,
) -> HashMap<K, Option<V>> {
    let mut owners = HashMap::default();
    for (key, owner) in pairs {
        owners.entry(key).and_modify(|it| *it = None).or_insert(Some(owner));
    }
    owners
}

/// The parts of a section or a list, in an order in which they can be searched.
pub(crate) fn parts(item: Item<'_>) -> Vec<u64> {
    let shape = item.shape();
    let is_list = matches!(shape, Shape::List(_));
    let mut parts = Vec::from_iter(shape.parts().into_iter().map(|it| hash((is_list, it))));
    parts.sort_unstable();
    parts
}

/// How much of its `old` [`parts`] a value has kept, from 0 to 1.
pub(crate) fn likeness(old: &[u64], new: &[u64]) -> f64 {
    let kept = new.iter().filter(|it| old.binary_search(it).is_ok()).count();
    if old.is_empty() { 1.0 } else { kept as f64 / old.len() as f64 }
}
