//! Turns the difference between an old and a new value into what the document is to give.

mod list;
mod section;

use sdcl_hir::{KeyPath, Result, Value};
use sdcl_syntax::TextEdit;

use super::corrections::{Assumption, Corrections};
use super::secrets::Secrets;
use super::written::{Kind, Written};
use crate::edit::Action;
use crate::origins::fingerprint;
use crate::wanted::Wanted;
use crate::{Document, Edit};

pub(super) struct Plan<'p> {
    secrets: &'p Secrets,
    corrections: &'p Corrections,
    /// The keys to rename first, by their paths in the document as it is.
    renames: Vec<(KeyPath, &'p str)>,
    assumptions: Vec<Assumption>,
}

/// What the file has at a path, and what the type had and has there.
struct Change<'p> {
    path: KeyPath,
    /// It differs from `path` in an item that has moved.
    old_path: KeyPath,
    written: Option<&'p Written>,
    old: Option<&'p Value>,
    new: Option<&'p Value>,
    /// A key that is missing here may yet come through a reference.
    is_borrowed: bool,
}

impl<'p> Plan<'p> {
    /// Changes `doc`, and returns the changes that follow the renames, and what only a load can
    /// confirm. After an error, `doc` is of no use.
    pub(super) fn run(
        doc: &mut Document,
        secrets: &'p Secrets,
        corrections: &'p Corrections,
        written: &'p Written,
        old: &'p Value,
        new: &'p Value,
    ) -> Result<(Vec<TextEdit>, Vec<Assumption>)> {
        let mut plan = Plan { secrets, corrections, renames: Vec::new(), assumptions: Vec::new() };
        let (written, old, new) = (Some(written), Some(old), Some(new));
        let (path, old_path) = (KeyPath::root(), KeyPath::root());
        let wanted =
            plan.change(Change { path, old_path, written, old, new, is_borrowed: false })?;
        // The load that follows is the judge of the references.
        for (path, key) in plan.renames {
            // A key that overrides another has been renamed with that one.
            if doc.resolver().find(&path).is_ok() {
                doc.apply(&Edit::rename(path, key).force(true))?;
            }
        }
        let edits = doc.apply(&Edit::new(KeyPath::root(), Action::Write(wanted)).force(true))?;
        Ok((edits, plan.assumptions))
    }

    fn change(&mut self, change: Change<'p>) -> Result<Wanted> {
        let Change { ref path, written, old, new, .. } = change;
        if old == new {
            return Ok(Wanted::Unchanged);
        }
        let is_borrowed = written.map_or(change.is_borrowed, |it| !it.is_here);
        match (written.map(|it| &it.kind), old, new) {
            (Some(Kind::Section(section)), Some(Value::Object(old)), Some(Value::Object(new))) => {
                self.section(&change, Some(section), old, new, is_borrowed)
            }
            (None, Some(Value::Object(old)), Some(whole @ Value::Object(new)))
                if self.corrections.can_load()
                    && !self.corrections.needs_spelling(path)
                    && old.keys().all(|key| new.contains_key(key)) =>
            {
                self.assumptions.push((path.clone(), Some(fingerprint(whole))));
                self.section(&change, None, old, new, is_borrowed)
            }
            (Some(Kind::List(items)), Some(Value::Array(old)), Some(Value::Array(new))) => {
                let wanted = self.list(&change, items, old, new)?;
                // A list can't be opened, so a borrowed one is copied.
                Ok(match written {
                    Some(list) if is_borrowed => list.with(wanted),
                    _ => wanted,
                })
            }
            (_, _, Some(new)) => {
                written.map_or(Ok(()), |it| self.secrets.refuse_edit(path, it, new))?;
                self.secrets.mask(path, new, false)
            }
            (_, _, None) => {
                self.assumptions.push((path.clone(), None));
                let nothing = self.corrections.nothing(path, old);
                // A default would bring it back.
                let is_default =
                    written.is_none() && !is_borrowed || self.corrections.needs_spelling(path);
                Ok(if is_default {
                    Wanted::from(&nothing)
                } else {
                    Wanted::Absent { otherwise: nothing }
                })
            }
        }
    }
}
