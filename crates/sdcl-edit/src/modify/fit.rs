//! Works out how the items that a type has read go with those in the file.

use foldhash::{HashMap, HashSet};
use sdcl_hir::Value;

use super::written::{Kind, Written};
use crate::origins::fingerprint;

/// How the items in the file go with those that the type has read.
#[derive(PartialEq)]
pub(super) enum Fit {
    InOrder,
    /// The type has them in an order of its own, or only some of them.
    AsSet,
    /// The type spells them in its own way.
    Unknown,
}

impl Fit {
    pub(super) fn of(written: &[Written], read: &[Value]) -> Fit {
        /// Sections and variables can't be looked up, and only so many are searched.
        const MOST_SEARCHED: usize = 1000;
        let is_as_long = written.len() == read.len();
        if is_as_long && written.iter().zip(read).all(|(item, value)| item.may_give(value)) {
            return Fit::InOrder;
        }
        let (mut scalars, mut others) = (HashSet::default(), Vec::new());
        for item in written {
            match &item.kind {
                Kind::Scalar(value) => _ = scalars.insert(fingerprint(value)),
                _ => others.push(item),
            }
        }
        others.truncate(MOST_SEARCHED);
        let all_are_written = read.iter().all(|value| {
            scalars.contains(&fingerprint(value)) || others.iter().any(|it| it.may_give(value))
        });
        let all_are_read = scalars.is_subset(&read.iter().map(fingerprint).collect())
            && others.iter().all(|item| read.iter().any(|value| item.may_give(value)));
        if all_are_written && (all_are_read || !is_as_long) { Fit::AsSet } else { Fit::Unknown }
    }
}

/// For each item of a set, whether it gives one of `values`.
pub(super) fn giving_any(written: &[Written], values: &[&Value]) -> Vec<bool> {
    let mut by_hash: HashMap<u64, Vec<usize>> = HashMap::default();
    for (index, value) in values.iter().enumerate() {
        by_hash.entry(scalar_hash(value)).or_default().push(index);
    }
    let mut is_spelled_out = vec![false; values.len()];
    let mut gives = Vec::with_capacity(written.len());
    for item in written {
        let candidates: Vec<usize> = match &item.kind {
            Kind::Scalar(it) => by_hash.get(&scalar_hash(it)).cloned().unwrap_or_default(),
            Kind::Variable { text: None, .. } => Vec::new(),
            _ => (0..values.len()).collect(),
        };
        gives.push(candidates.iter().any(|&it| item.may_give(values[it])));
        candidates.into_iter().for_each(|it| is_spelled_out[it] |= item.is(values[it]));
    }
    // An unset variable may give anything, so it counts only for a value that no item spells out.
    let is_any_left = is_spelled_out.contains(&false);
    let is_unset = |item: &Written| matches!(item.kind, Kind::Variable { text: None, .. });
    written.iter().zip(gives).map(|(item, gives)| gives || is_any_left && is_unset(item)).collect()
}

/// The same for `1` and `1.0`, since a type may read the one as the other.
fn scalar_hash(value: &Value) -> u64 {
    value.as_f64().map_or_else(|| fingerprint(value), |number| (number + 0.0).to_bits())
}
