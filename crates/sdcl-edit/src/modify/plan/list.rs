//! The steps for a list that has changed.

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Result, Value};

use super::{Change, Plan};
use crate::Edit;
use crate::modify::items::{Fit, fingerprint, origins};
use crate::modify::step::Step;
use crate::modify::written::{Kind, Written};

impl<'p> Plan<'p> {
    pub(super) fn list(
        &mut self,
        change: &Change<'p>,
        written: &'p [Written],
        old: &'p [Value],
        new: &'p [Value],
    ) -> Result<()> {
        let path = &change.path;
        match Fit::of(written, old) {
            Fit::InOrder => {}
            Fit::AsSet => return self.members(path, written, old, new),
            Fit::Unknown if written.len() == old.len() && !self.lessons.needs_spelling(path) => {
                self.doubts.push((path.clone(), change.new.map(fingerprint)));
            }
            Fit::Unknown => return self.set(path, &new.to_vec().into()),
        }
        let origins = origins(old, new);
        let mut kept: Vec<usize> = origins.iter().copied().flatten().collect();
        let order = kept.clone();
        kept.sort_unstable();
        for lost in (0..old.len()).rev().filter(|it| kept.binary_search(it).is_err()) {
            self.edit(Edit::remove(path.clone().index(lost as i64)));
        }
        if order != kept {
            let order = order.iter().filter_map(|it| kept.binary_search(it).ok()).collect();
            self.steps.push(Step::Reorder(path.clone(), order));
        }
        for ((index, item), origin) in (0..).zip(new).zip(origins) {
            let path = path.clone().index(index);
            let Some(origin) = origin else {
                self.insert(&path, item)?;
                continue;
            };
            let (written, old) = (Some(&written[origin]), Some(&old[origin]));
            self.change(Change { path, written, old, new: Some(item), is_borrowed: false })?;
        }
        Ok(())
    }

    /// For a set, whose order is not the file's: takes out what is lost, and appends what is new.
    fn members(
        &mut self,
        path: &KeyPath,
        written: &[Written],
        old: &[Value],
        new: &[Value],
    ) -> Result<()> {
        fn only_in<'v>(these: &'v [Value], others: &[Value]) -> Vec<&'v Value> {
            let others: HashSet<String> = others.iter().map(Value::to_string).collect();
            these.iter().filter(|it| !others.contains(&it.to_string())).collect()
        }
        let (lost, mut len) = (only_in(old, new), written.len() as i64);
        for (index, item) in written.iter().enumerate().rev() {
            // An unset variable may give anything, and is lost only if nothing else is.
            let is_lost = |value: &&Value| match item.kind {
                Kind::Variable { text: None, .. } => !written.iter().any(|it| it.is(value, false)),
                _ => item.may_give(value),
            };
            if lost.iter().any(is_lost) {
                self.edit(Edit::remove(path.clone().index(index as i64)));
                len -= 1;
            }
        }
        let mut added = (len..).zip(only_in(new, old));
        added.try_for_each(|(index, item)| self.insert(&path.clone().index(index), item))
    }
}
