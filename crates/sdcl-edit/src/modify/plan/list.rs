//! What is wanted of a list that has changed.

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Result, Value};

use super::{Change, Plan};
use crate::modify::fit::{self, Fit};
use crate::modify::written::Written;
use crate::origins::{fingerprint, origins};
use crate::wanted::Wanted;

impl<'p> Plan<'p> {
    pub(super) fn list(
        &mut self,
        change: &Change<'p>,
        written: &'p [Written],
        old: &'p [Value],
        new: &'p [Value],
    ) -> Result<Wanted> {
        let path = &change.path;
        match Fit::of(written, old) {
            Fit::InOrder => {}
            Fit::AsSet => return self.members(path, written, old, new),
            Fit::Unknown
                if written.len() == old.len() && !self.corrections.needs_spelling(path) =>
            {
                self.assumptions.push((path.clone(), change.new.map(fingerprint)));
            }
            Fit::Unknown => return self.secrets.mask(path, &new.to_vec().into(), false),
        }
        let (origins, mut items) = (origins(old, new), Vec::with_capacity(new.len()));
        for ((index, item), origin) in (0..).zip(new).zip(&origins) {
            let path = path.clone().index(index);
            items.push(match *origin {
                None => self.secrets.mask(&path, item, true)?,
                Some(origin) => self.change(Change {
                    path,
                    old_path: change.old_path.clone().index(origin as i64),
                    written: Some(&written[origin]),
                    old: Some(&old[origin]),
                    new: Some(item),
                    is_borrowed: false,
                })?,
            });
        }
        Ok(Wanted::List { items, origins: Some(origins), is_whole: true })
    }

    /// For a set, whose order is not the file's: takes out what is lost, and appends what is new.
    fn members(
        &mut self,
        path: &KeyPath,
        written: &[Written],
        old: &[Value],
        new: &[Value],
    ) -> Result<Wanted> {
        fn only_in<'v>(these: &'v [Value], others: &[Value]) -> Vec<&'v Value> {
            let others: HashSet<String> = others.iter().map(Value::to_string).collect();
            these.iter().filter(|it| !others.contains(&it.to_string())).collect()
        }
        let (lost, mut items, mut origins) = (only_in(old, new), Vec::new(), Vec::new());
        for (index, is_lost) in fit::giving_any(written, &lost).into_iter().enumerate() {
            if !is_lost {
                items.push(Wanted::Unchanged);
                origins.push(Some(index));
            }
        }
        for item in only_in(new, old) {
            items.push(self.secrets.mask(&path.clone().index(items.len() as i64), item, true)?);
            origins.push(None);
        }
        Ok(Wanted::List { items, origins: Some(origins), is_whole: true })
    }
}
