//! Finds what two sequences have in common.

use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;
use foldhash::quality::FixedState;
use similar::algorithms::{Capture, Compact, Replace, myers};
use similar::{DiffOp, DiffTag};

/// A hash that is the same in every run. It may suggest that two things are equal, never prove it.
pub(crate) fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// The steps from `old` to `new`. Where the fewest would take long to find, they are some more.
pub(crate) fn steps<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    let mut numbers = HashMap::default();
    let mut number = |it| {
        let next = numbers.len();
        *numbers.entry(it).or_insert(next)
    };
    let old = Vec::from_iter(old.iter().map(&mut number));
    steps_of_numbers(&old, &Vec::from_iter(new.iter().map(&mut number)))
}

/// `similar`'s own diff of slices would bring its five other algorithms into the binary.
fn steps_of_numbers(old: &[usize], new: &[usize]) -> Vec<DiffOp> {
    let mut steps = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = myers::diff(&mut steps, old, 0..old.len(), new, 0..new.len());
    steps.into_inner().into_inner().into_ops()
}

/// The old and new positions of the elements that [`steps`] leave as they are.
pub(crate) fn common<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<(usize, usize)> {
    let kept = steps(old, new).into_iter().filter(|it| it.tag() == DiffTag::Equal);
    kept.flat_map(|it| it.old_range().zip(it.new_range())).collect()
}

/// For each of `new`, the position of the equal one in `old`. Repeated ones pair up in order.
pub(crate) fn origins<T: Hash + Eq>(old: &[T], new: &[T]) -> Vec<Option<usize>> {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (mut first, mut next) = (HashMap::default(), vec![None; old.len()]);
    for position in (start..old.len()).rev() {
        next[position] = first.insert(&old[position], Some(position)).flatten();
    }
    let rest = new[start..].iter().map(|it| {
        let free = first.get_mut(it)?;
        std::mem::replace(free, next[(*free)?])
    });
    (0..start).map(Some).chain(rest).collect()
}

/// The most pairs of an old and a new position that are in order. All others have moved.
pub(crate) fn unmoved(origins: impl Iterator<Item = Option<usize>>) -> Vec<(usize, usize)> {
    let pairs = Vec::from_iter(origins.enumerate().filter_map(|(new, old)| Some((old?, new))));
    if pairs.is_sorted() {
        return pairs;
    }
    // For each length, the pair that ends the run of that length with the lowest old position.
    let (mut ends, mut before) = (Vec::<usize>::new(), Vec::new());
    for (at, pair) in pairs.iter().enumerate() {
        let len = ends.partition_point(|&end| pairs[end] < *pair);
        before.push(len.checked_sub(1).map(|it| ends[it]));
        match ends.get_mut(len) {
            Some(end) => *end = at,
            None => ends.push(at),
        }
    }
    let backwards = std::iter::successors(ends.last().copied(), |&it| before[it]);
    Vec::from_iter(backwards).into_iter().rev().map(|it| pairs[it]).collect()
}

/// The positions that two sequences have between one pair of theirs and the next.
pub(crate) struct Stretch {
    pub(crate) old: std::ops::Range<usize>,
    pub(crate) new: std::ops::Range<usize>,
}

/// The stretch before each of `pairs`, which are in order, and the one after the last.
pub(crate) fn stretches(
    pairs: &[(usize, usize)],
    lengths: (usize, usize),
) -> impl Iterator<Item = Stretch> {
    let starts = [(0, 0)].into_iter().chain(pairs.iter().map(|(old, new)| (old + 1, new + 1)));
    let ends = pairs.iter().copied().chain([lengths]);
    starts.zip(ends).map(|(start, end)| Stretch { old: start.0..end.0, new: start.1..end.1 })
}
