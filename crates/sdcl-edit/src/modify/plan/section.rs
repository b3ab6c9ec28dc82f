//! The steps for a section that has changed.

use foldhash::{HashMap, HashSet};
use sdcl_hir::{KeyPath, Map, Result};

use super::{Change, Plan};
use crate::Edit;
use crate::modify::items::fingerprint;
use crate::modify::written::{Place, Section};

impl<'p> Plan<'p> {
    pub(super) fn section(
        &mut self,
        path: &KeyPath,
        written: Option<&'p Section>,
        old: &'p Map,
        new: &'p Map,
        is_borrowed: bool,
    ) -> Result<()> {
        let get = |key| written.and_then(|it| it.get(key));
        // A map's key that gives way to another with the same section has been renamed.
        let mut renamed: HashMap<u64, &str> = (old.iter())
            .filter(|(key, it)| it.is_object() && !new.contains_key(key))
            .filter(|(key, _)| get(key).is_some_and(|it| self.place(it) == Place::Here))
            .map(|(key, it)| (fingerprint(it), key))
            .collect();
        let mut handled = HashSet::default();
        let is_in_full = self.lessons.needs_spelling(path);
        for (key, value) in new {
            let had = old.get(key).filter(|_| get(key).is_some() || !is_in_full);
            if had == Some(value) {
                continue;
            }
            if had.is_none()
                && get(key).is_none()
                && let Some(from) =
                    renamed.remove(&fingerprint(value)).filter(|it| old[it] == *value)
            {
                self.secrets.refuse_quotes(key, || path.clone())?;
                self.edit(Edit::rename(path.clone().key(from), key));
                handled.insert(from);
                continue;
            }
            let key = written.and_then(|it| self.alias(it, old, key)).unwrap_or(key);
            let (path, written) = (path.clone().key(key), get(key));
            self.change(Change { path, written, old: had, new: Some(value), is_borrowed })?;
        }
        // From the bottom up, so that no comment comes to head its section and stays for that.
        let lost: Vec<_> = old.iter().filter(|(key, _)| !new.contains_key(key)).collect();
        for (key, value) in lost.into_iter().rev() {
            if !handled.contains(key) {
                let key = written.and_then(|it| self.alias(it, old, key)).unwrap_or(key);
                let (path, written) = (path.clone().key(key), get(key));
                self.change(Change { path, written, old: Some(value), new: None, is_borrowed })?;
            }
        }
        Ok(())
    }

    /// The other name under which the file gives `key`.
    fn alias(&self, written: &'p Section, old: &Map, key: &str) -> Option<&'p str> {
        let had =
            old.get(key).filter(|_| self.lessons.has_aliases && written.get(key).is_none())?;
        let mut names =
            written.entries.iter().filter(|(name, it)| !old.contains_key(name) && it.may_give(had));
        names.next().filter(|_| names.next().is_none()).map(|(name, _)| name.as_str())
    }
}
