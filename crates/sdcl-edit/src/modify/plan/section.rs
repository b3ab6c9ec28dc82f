//! What is wanted of a section that has changed.

use foldhash::{HashMap, HashSet};
use sdcl_hir::{Map, Result};

use super::{Change, Plan};
use crate::modify::written::Section;
use crate::origins::fingerprint;
use crate::wanted::Wanted;

impl<'p> Plan<'p> {
    pub(super) fn section(
        &mut self,
        change: &Change<'p>,
        written: Option<&'p Section>,
        old: &'p Map,
        new: &'p Map,
        is_borrowed: bool,
    ) -> Result<Wanted> {
        let (path, get) = (&change.path, |key| written.and_then(|it| it.get(key)));
        // A map's key that gives way to another with the same section has been renamed.
        let mut renamed: HashMap<u64, &str> = (old.iter())
            .filter(|(key, it)| it.is_object() && !new.contains_key(key))
            .filter(|(key, _)| get(key).is_some_and(|it| it.is_here))
            .map(|(key, it)| (fingerprint(it), key))
            .collect();
        let (mut changed, mut handled) = (Vec::new(), HashSet::default());
        let is_in_full = self.corrections.needs_spelling(path);
        for (key, value) in new {
            let had = old.get(key).filter(|_| get(key).is_some() || !is_in_full);
            if had.is_none()
                && get(key).is_none()
                && let Some(from) =
                    renamed.remove(&fingerprint(value)).filter(|it| old[it] == *value)
            {
                self.secrets.refuse_secret_in(key, || path.clone())?;
                self.renames.push((change.old_path.clone().key(from), key));
                handled.insert(from);
            } else if had != Some(value) {
                changed.push((key, had, Some(value)));
            }
        }
        let lost = old.iter().filter(|(key, _)| !new.contains_key(key) && !handled.contains(key));
        changed.extend(lost.map(|(key, value)| (key, Some(value), None)));

        let mut entries = Vec::with_capacity(changed.len());
        for (key, had, has) in changed {
            let key = written.and_then(|it| self.alias(it, old, key)).unwrap_or(key);
            let (path, old_path) = (path.clone().key(key), change.old_path.clone().key(key));
            let change =
                Change { path, old_path, written: get(key), old: had, new: has, is_borrowed };
            entries.push((key.to_owned(), self.change(change)?));
        }
        Ok(Wanted::some_keys(entries))
    }

    /// The other name under which the file gives `key`.
    fn alias(&self, written: &'p Section, old: &Map, key: &str) -> Option<&'p str> {
        let had =
            old.get(key).filter(|_| self.corrections.has_aliases && written.get(key).is_none())?;
        let mut names =
            written.entries.iter().filter(|(name, it)| !old.contains_key(name) && it.may_give(had));
        names.next().filter(|_| names.next().is_none()).map(|(name, _)| name.as_str())
    }
}
