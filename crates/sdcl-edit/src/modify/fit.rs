//! Works out how the items that a type has read go with those in the file.

use foldhash::HashSet;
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
