//! Works out which items of a changed list are which items of the old one, in linear time.

use std::cmp::Reverse;
use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;
use foldhash::quality::FixedState;
use sdcl_hir::Value;

/// For each new item, the old item that it is: as it was, or moved, or changed.
pub(crate) fn origins(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let mut pairs = Pairs { origins: vec![None; new.len()], is_taken: vec![false; old.len()] };
    pairs.pair_equal(old, new);
    pairs.pair_similar(old, new);
    pairs.pair_in_place();
    pairs.origins
}

struct Pairs {
    origins: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs {
    fn pair(&mut self, old: usize, new: usize) {
        if !self.is_taken[old] && self.origins[new].is_none() {
            (self.is_taken[old], self.origins[new]) = (true, Some(old));
        }
    }

    /// Of several equal items, those at the ends and those that are still in their place come first.
    fn pair_equal(&mut self, old: &[Value], new: &[Value]) {
        let is_equal = |&(from, to): &(usize, usize)| old[from] == new[to];
        let forwards = (0..old.len()).zip(0..new.len());
        let backwards = (0..old.len()).rev().zip((0..new.len()).rev());
        let in_place = forwards.clone().filter(|it| old.len() == new.len() && is_equal(it));
        (in_place.chain(forwards.take_while(is_equal)).chain(backwards.take_while(is_equal)))
            .for_each(|(from, to)| self.pair(from, to));

        let mut free: HashMap<u64, Vec<usize>> = HashMap::default();
        for from in (0..old.len()).rev().filter(|&it| !self.is_taken[it]) {
            free.entry(fingerprint(&old[from])).or_default().push(from);
        }
        for (to, item) in new.iter().enumerate() {
            if self.origins[to].is_none()
                && let Some(from) = free.get_mut(&fingerprint(item)).and_then(Vec::pop)
            {
                self.pair(from, to);
            }
        }
    }

    /// An item is known by what no other has, such as its name.
    fn pair_similar(&mut self, old: &[Value], new: &[Value]) {
        let mut owners: HashMap<u64, Option<usize>> = HashMap::default();
        for (from, item) in old.iter().enumerate() {
            for (leaf, _) in leaves(item) {
                owners.entry(leaf).and_modify(|it| *it = None).or_insert(Some(from));
            }
        }
        let mut votes: HashMap<(usize, usize), usize> = HashMap::default();
        for (to, item) in new.iter().enumerate().filter(|(to, _)| self.origins[*to].is_none()) {
            for (leaf, value) in leaves(item) {
                if let Some(&Some(from)) = owners.get(&leaf) {
                    *votes.entry((from, to)).or_default() += if value.is_string() { 4 } else { 1 };
                }
            }
        }
        let mut votes = Vec::from_iter(votes);
        votes.sort_unstable_by_key(|&((from, to), votes)| {
            (Reverse(votes), from.abs_diff(to), to, from)
        });
        votes.into_iter().for_each(|((from, to), _)| self.pair(from, to));
    }

    /// A run of unknown items stands for as many lost ones after the same neighbour.
    fn pair_in_place(&mut self) {
        let mut to = 0;
        while to < self.origins.len() {
            let run = self.origins[to..].iter().take_while(|it| it.is_none()).count();
            let neighbour = to.checked_sub(1).and_then(|it| self.origins[it]);
            let from = neighbour.map_or(0, |it| it + 1);
            if self.is_taken[from..].iter().take(run + 1).take_while(|it| !**it).count() == run {
                (0..run).for_each(|offset| self.pair(from + offset, to + offset));
            }
            to += run + 1;
        }
    }
}

/// The scalars in `value`, each with a hash of its place and itself.
fn leaves(value: &Value) -> Vec<(u64, &Value)> {
    let (mut leaves, mut pending) = (Vec::new(), vec![(0, value)]);
    while let Some((place, value)) = pending.pop() {
        match value {
            Value::Array(items) => {
                pending.extend(items.iter().enumerate().map(|(at, it)| (hash((place, at)), it)));
            }
            Value::Object(map) => {
                pending.extend(map.iter().map(|(key, it)| (hash((place, key)), it)))
            }
            _ => leaves.push((hash((place, fingerprint(value))), value)),
        }
    }
    leaves
}

/// A hash that ignores the order of keys and of items, since that of a set may be anything.
pub(crate) fn fingerprint(value: &Value) -> u64 {
    match value {
        Value::Array(items) => hash(items.iter().map(fingerprint).fold(1, u64::wrapping_add)),
        Value::Object(map) => hash(
            map.iter().map(|(key, it)| hash((key, fingerprint(it)))).fold(2, u64::wrapping_add),
        ),
        scalar => hash(scalar.to_string()),
    }
}

fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}
